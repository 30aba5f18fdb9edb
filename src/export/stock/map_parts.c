#include "export/stock/map_parts.h"

#include <math.h>

modster_status ms_map_parts_create(const modster_crs *crs, ms_map_parts *parts) {
    const modster_params *params = &crs->operation.params;
    *parts = (ms_map_parts){.params = *params,
                            .f = {.degree = 1, .c[1] = 1},
                            .origin = CMPLX(params->x_0, params->y_0),
                            .scale = params->a * params->k_0,
                            .radius = modster_map_radius(crs->map)};
    parts->params.lon_0 += crs->prime_meridian;
    for (int j = 1; j <= params->order; j++)
        parts->f.c[parts->f.degree = j] = CMPLX(params->A[j], params->B[j]);

    modster_params base = modster_params_default(), sheet = parts->params;
    base.es = params->es;
    base.base = params->base;
    base.lon_0 = sheet.lon_0;
    base.lat_0 = params->lat_0;
    base.A[1] = base.order = params->order > 0;
    sheet.no_cut = false;
    modster_status status = modster_map_create(&base, &parts->base);
    return status == MODSTER_OK ? modster_map_create(&sheet, &parts->sheet) : status;
}

void ms_map_parts_free(ms_map_parts *parts) {
    modster_map_destroy(parts->base);
    modster_map_destroy(parts->sheet);
    parts->base = parts->sheet = NULL;
}

double complex ms_base_forward(const ms_map_parts *parts, double lon, double lat) {
    double x, y;
    return modster_forward(parts->base, remainder(lon, 2 * M_PI), lat, &x, &y) == MODSTER_OK
               ? CMPLX(x, y)
               : CMPLX(NAN, NAN);
}

bool ms_base_inverse(const ms_map_parts *parts, double complex z, double *lon, double *lat) {
    return modster_inverse(parts->base, creal(z), cimag(z), lon, lat) == MODSTER_OK;
}
