/* Points through a CRS. prepare.c makes what this runs. */
#include "crs/projection.h"

#include "core/angle.h"

static void from_own_axes(const modster_crs *crs, double xy[2]) {
    const double own[2] = {xy[0], xy[1]};
    for (int i = 0; i < 2; i++) {
        char axis = crs->axis[i];
        xy[axis == 'n' || axis == 's'] =
            own[i] * crs->to_meter * (axis == 'w' || axis == 's' ? -1 : 1);
    }
}

static PJ_COORD forward(const modster_crs *crs, double lon, double lat) {
    if (!crs->derived)
        return proj_trans(crs->projection, PJ_FWD, proj_coord(lon, lat, 0, 0));
    PJ_COORD at = proj_coord((lon - crs->prime_meridian) / MS_DEGREE, lat / MS_DEGREE, 0, 0);
    at = proj_trans(crs->projection, PJ_FWD, at);
    from_own_axes(crs, at.v);
    return at;
}

static PJ_COORD inverse(const modster_crs *crs, double x, double y) {
    PJ_COORD at = proj_coord(x, y, 0, 0);
    if (!crs->derived)
        return proj_trans(crs->projection, PJ_INV, at);
    ms_crs_to_own_axes(crs, at.v);
    at = proj_trans(crs->projection, PJ_INV, at);
    return proj_coord(remainder(at.v[0] * MS_DEGREE + crs->prime_meridian, 2 * M_PI),
                      at.v[1] * MS_DEGREE, 0, 0);
}

static size_t each(PJ_COORD (*project)(const modster_crs *, double, double), const modster_crs *crs,
                   size_t count, double *u, double *v) {
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        PJ_COORD at = isfinite(u[i] + v[i]) ? project(crs, u[i], v[i]) : proj_coord(NAN, NAN, 0, 0);
        bool good = isfinite(at.v[0] + at.v[1]);
        u[i] = good ? at.v[0] : HUGE_VAL;
        v[i] = good ? at.v[1] : HUGE_VAL;
        if (!good)
            proj_errno_reset(crs->projection);
        failed += !good;
    }
    return failed;
}

static size_t shift(const modster_crs *crs, PJ_DIRECTION direction, size_t count, double *lon,
                    double *lat) {
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        PJ_COORD at = proj_coord(lon[i], lat[i], 0, 0);
        at = isfinite(lon[i] + lat[i]) ? proj_trans(crs->grid, direction, at) : at;
        bool good = isfinite(at.v[0] + at.v[1]);
        lon[i] = good ? at.v[0] : HUGE_VAL;
        lat[i] = good ? at.v[1] : HUGE_VAL;
        failed += !good;
        proj_errno_reset(crs->grid);
    }
    return failed;
}

size_t ms_crs_forward_without_grid(const modster_crs *crs, size_t count, double *lon_to_x,
                                   double *lat_to_y) {
    const modster_map *map = crs->map ? crs->map : crs->under_grid;
    return map ? modster_forward_array(map, count, lon_to_x, lat_to_y)
               : each(forward, crs, count, lon_to_x, lat_to_y);
}

size_t ms_crs_forward(const modster_crs *crs, size_t count, double *lon_to_x, double *lat_to_y) {
    if (crs->grid)
        shift(crs, PJ_INV, count, lon_to_x, lat_to_y);
    return ms_crs_forward_without_grid(crs, count, lon_to_x, lat_to_y);
}

size_t ms_crs_inverse(const modster_crs *crs, size_t count, double *x_to_lon, double *y_to_lat) {
    const modster_map *map = crs->map ? crs->map : crs->under_grid;
    size_t failed = map ? modster_inverse_array(map, count, x_to_lon, y_to_lat)
                        : each(inverse, crs, count, x_to_lon, y_to_lat);
    return crs->grid ? shift(crs, PJ_FWD, count, x_to_lon, y_to_lat) : failed;
}
