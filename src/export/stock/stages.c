#include "export/stock/stages.h"

#include <math.h>

modster_status ms_stages_create(const modster_crs *crs, ms_stages *stages) {
    const modster_params *params = &crs->operation.params;
    *stages = (ms_stages){.params = *params,
                          .f = {.degree = 1, .c[1] = 1},
                          .origin = CMPLX(params->x_0, params->y_0),
                          .scale = params->a * params->k_0,
                          .radius = modster_map_radius(crs->map)};
    stages->params.lon_0 += crs->prime_meridian;
    for (int j = 1; j <= params->order; j++)
        stages->f.c[stages->f.degree = j] = CMPLX(params->A[j], params->B[j]);

    modster_params base = modster_params_default(), sheet = stages->params;
    base.es = params->es;
    base.base = params->base;
    base.lon_0 = sheet.lon_0;
    base.lat_0 = params->lat_0;
    base.A[1] = base.order = params->order > 0;
    sheet.no_cut = false;
    modster_status status = modster_map_create(&base, &stages->base);
    return status == MODSTER_OK ? modster_map_create(&sheet, &stages->sheet) : status;
}

void ms_stages_free(ms_stages *stages) {
    modster_map_destroy(stages->base);
    modster_map_destroy(stages->sheet);
    stages->base = stages->sheet = NULL;
}

double complex ms_base_forward(const ms_stages *stages, double lon, double lat) {
    double x, y;
    return modster_forward(stages->base, remainder(lon, 2 * M_PI), lat, &x, &y) == MODSTER_OK
               ? CMPLX(x, y)
               : CMPLX(NAN, NAN);
}

bool ms_base_inverse(const ms_stages *stages, double complex z, double *lon, double *lat) {
    return modster_inverse(stages->base, creal(z), cimag(z), lon, lat) == MODSTER_OK;
}
