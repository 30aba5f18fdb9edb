#include "core/map.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/exceptions.h"
#include "core/kernel/dispatch.h"
#include "core/params.h"

#include <stdlib.h>

static void init_polynomial(modster_map *map) {
    const modster_params *params = &map->params;
    ms_polynomial f = {0};
    for (int j = 1; j <= params->order; j++) {
        f.c[j] = CMPLX(params->A[j], params->B[j]);
        if (f.c[j] != 0)
            f.order = j;
    }
    ms_sheet_init(&map->sheet, &f);
    map->inverse_linear = f.order ? 1 / f.c[1] : 1;
}

/* At a small angle d from the antipode, |z| = 4 / d. */
static double rim_at(double angle_from_antipode) {
    return pow(4 / angle_from_antipode, 2);
}

modster_status ms_map_init(modster_map *map, const modster_params *params, double radius) {
    modster_status status = ms_params_check(params);
    if (status == MODSTER_OK)
        status = ms_radius_check(params, radius);
    if (status != MODSTER_OK)
        return status;
    map->kernel = ms_kernel_in_use();
    if (!map->kernel)
        return MODSTER_INVALID_PARAMETER;

    map->params = *params;
    map->peer = (ms_peer){0};
    map->antipode_rim = rim_at(MS_HAIR);
    map->frame = (ms_frame){.lon_0 = params->lon_0,
                            .wraps = true,
                            .a = params->a,
                            .inverse_a = 1 / params->a,
                            .x_0 = params->x_0,
                            .y_0 = params->y_0,
                            .to_unit = 1,
                            .from_unit = 1};
    ms_ellipsoid_init(&map->ellipsoid, params->es);
    map->base = (ms_base)params->base;
    map->half_centre = map->kernel->point->centre(map);
    map->centre = ms_exact_direction(map->ellipsoid.e, params->lat_0);
    if (map->base == MS_BASE_MERC)
        ms_mercator_init(&map->cylinder, map->ellipsoid.e, params->lat_0);
    if (map->base == MS_BASE_GSTMERC) {
        map->gauss = ms_gauss_sphere(params->es, params->lat_0);
        map->cylinder.equator = 0; /* so that the kernel gives the centre's distance from it */
        map->cylinder.equator = -map->kernel->point->base(map, 0, params->lat_0).y;
    }
    init_polynomial(map);

    /* (21-27) has the factor m_1 / cos chi_1, which (26-18) leaves to the coefficients. */
    map->scale = params->k_0;
    if (params->order == 0)
        map->scale /= ms_conformal_scale(map->ellipsoid.e, params->lat_0);
    map->inverse_scale = 1 / map->scale;
    map->radius = radius;
    map->rim = pow(radius / params->a / map->scale, 2);
    return MODSTER_OK;
}

void ms_map_onto_gauss_sphere(modster_map *map) {
    map->base = MS_BASE_STEREA;
    map->gauss = ms_gauss_sphere(map->params.es, map->params.lat_0);
    map->half_centre = map->kernel->point->centre(map);
    map->centre = map->gauss.centre;
    map->scale = map->params.k_0 * map->gauss.radius;
    map->inverse_scale = 1 / map->scale;
}

/*
 * The usual formulas divide by 1 + cos c, which costs a micrometre at 11 degrees from the antipode.
 * Those of a polar stereographic do not, and keep 13 digits until 0.1 degrees from it.
 */
void ms_map_follow(modster_map *map, ms_peer peer) {
    bool is_polar = map->base == MS_BASE_STERE && fabs(map->params.lat_0) == M_PI_2;
    map->peer = peer;
    map->antipode_rim = rim_at(is_polar ? 0.002 : 0.2);
}

void ms_map_release(modster_map *map) {
    ms_sheet_release(&map->sheet);
}

modster_status modster_map_create(const modster_params *params, modster_map **map) {
    return modster_map_create_within(params, HUGE_VAL, map);
}

modster_status modster_map_create_within(const modster_params *params, double radius,
                                         modster_map **map) {
    *map = malloc(sizeof **map);
    modster_status status = *map ? ms_map_init(*map, params, radius) : MS_OUT_OF_MEMORY();
    if (status != MODSTER_OK) {
        free(*map);
        *map = NULL;
    }
    return status;
}

void modster_map_destroy(modster_map *map) {
    if (map)
        ms_map_release(map);
    free(map);
}

double modster_map_radius(const modster_map *map) {
    return map->radius;
}

void modster_map_format(const modster_map *map, char text[MODSTER_DEFINITION_SIZE]) {
    ms_params_write(&map->params, map->radius, text);
}

static modster_status forward_failure(double lon, double lat) {
    bool valid = ms_is_latitude(lat) && islessequal(fabs(lon), MS_MAX_LONGITUDE);
    return valid ? MODSTER_OUTSIDE_DOMAIN : MODSTER_INVALID_POINT;
}

modster_status ms_point_failure(double x, double y) {
    return isfinite(x) && isfinite(y) ? MODSTER_OUTSIDE_DOMAIN : MODSTER_INVALID_POINT;
}

modster_status modster_forward(const modster_map *map, double lon, double lat, double *x,
                               double *y) {
    double u = lon, v = lat;
    size_t failed = modster_forward_array(map, 1, &u, &v);
    *x = u;
    *y = v;
    return failed ? forward_failure(lon, lat) : MODSTER_OK;
}

modster_status modster_inverse(const modster_map *map, double x, double y, double *lon,
                               double *lat) {
    double u = x, v = y;
    size_t failed = modster_inverse_array(map, 1, &u, &v);
    *lon = u;
    *lat = v;
    return failed ? ms_point_failure(x, y) : MODSTER_OK;
}

static size_t run_in_place(ms_loop *loop, const modster_map *map, size_t count, ms_arrays points) {
    ms_exceptions callers = ms_hold_exceptions();
    size_t failed = loop(map, &map->frame, count, points, points);
    ms_restore_exceptions(callers);
    return failed;
}

size_t modster_forward_array(const modster_map *map, size_t count, double *lon_to_x,
                             double *lat_to_y) {
    return run_in_place(ms_loops_for(map->kernel, count)->forward, map, count,
                        (ms_arrays){lon_to_x, lat_to_y});
}

size_t modster_inverse_array(const modster_map *map, size_t count, double *x_to_lon,
                             double *y_to_lat) {
    return run_in_place(ms_loops_for(map->kernel, count)->inverse, map, count,
                        (ms_arrays){x_to_lon, y_to_lat});
}

size_t modster_folds(const modster_map *map, double x[MODSTER_MAX_ORDER],
                     double y[MODSTER_MAX_ORDER]) {
    ms_cuts cuts = ms_sheet_cuts(&map->sheet);
    for (int i = 0; i < cuts.count; i++) {
        double complex w = map->params.a * map->scale * cuts.fold[i];
        x[i] = creal(w) + map->params.x_0;
        y[i] = cimag(w) + map->params.y_0;
    }
    return (size_t)cuts.count;
}
