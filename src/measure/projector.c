#include "measure/projector.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/parts.h"
#include "crs/projection.h"
#include "measure/tissot.h"
#include "region/region.h"

#include <stdlib.h>

struct ms_projector {
    const modster_crs *crs;
    PJ *shift; /* from the region's datum to the CRS's; null if none is needed or known */
    bool lacks_shift;
};

static bool same_datum(PJ_CONTEXT *context, const PJ *one, const PJ *other) {
    return proj_is_equivalent_to_with_ctx(context, one, other, PJ_COMP_EQUIVALENT);
}

/* Without a shift the coordinates are taken as they stand, as PROJ too takes them. */
static void find_shift(ms_projector *g, const modster_region *region) {
    static const char *const options[] = {"ALLOW_BALLPARK=NO", NULL};
    PJ_CONTEXT *context = g->crs->context->proj;
    PJ *given = proj_create(context, modster_region_crs(region));
    PJ *from = given ? ms_bound_lon_lat_of(context, given) : NULL;
    PJ *to = g->crs->object ? ms_bound_lon_lat_of(context, g->crs->object) : NULL;
    if (from && to && !same_datum(context, from, to)) {
        g->shift = proj_create_crs_to_crs_from_pj(context, from, to, NULL, options);
        g->lacks_shift = !g->shift;
    }
    proj_destroy(to);
    proj_destroy(from);
    proj_destroy(given);
}

modster_status ms_projector_create(const modster_crs *crs, const modster_region *region,
                                   ms_projector **projector) {
    ms_projector *g = *projector = calloc(1, sizeof *g);
    if (!g)
        return MS_OUT_OF_MEMORY();
    g->crs = crs;
    if (region)
        find_shift(g, region);
    return MODSTER_OK;
}

bool ms_projector_lacks_shift(const ms_projector *projector) {
    return projector->lacks_shift;
}

void ms_projector_destroy(ms_projector *projector) {
    if (projector)
        proj_destroy(projector->shift);
    free(projector);
}

/* One at 180 degrees stays on its own side of a world map. */
static double wrapped(double lon) {
    return fabs(lon) <= M_PI ? lon : remainder(lon, 2 * M_PI);
}

/* Between the region's datum and the CRS's. Beyond the shift's grids, a point stays as it is. */
static void shift(const ms_projector *g, PJ_DIRECTION direction, double *lon, double *lat) {
    if (!isfinite(*lon + *lat))
        return;
    if (g->shift) {
        double own = g->crs->prime_meridian;
        double from = direction == PJ_FWD ? *lon : *lon - own;
        /* With no time, a shift that changes with time is taken at its own epoch. */
        PJ_COORD at =
            proj_trans(g->shift, direction,
                       proj_coord(wrapped(from) / MS_DEGREE, *lat / MS_DEGREE, 0, HUGE_VAL));
        if (isfinite(at.v[0] + at.v[1])) {
            *lon = wrapped(at.v[0] * MS_DEGREE + (direction == PJ_FWD ? own : 0));
            *lat = at.v[1] * MS_DEGREE;
            return;
        }
        proj_errno_reset(g->shift);
    }
    *lon = wrapped(*lon);
}

size_t ms_projector_forward(ms_projector *projector, size_t count, double *lon_to_x,
                            double *lat_to_y) {
    for (size_t i = 0; i < count; i++)
        shift(projector, PJ_FWD, &lon_to_x[i], &lat_to_y[i]);
    return ms_crs_forward(projector->crs, count, lon_to_x, lat_to_y);
}

size_t ms_projector_inverse(ms_projector *projector, size_t count, double *x_to_lon,
                            double *y_to_lat) {
    size_t failed = ms_crs_inverse(projector->crs, count, x_to_lon, y_to_lat);
    for (size_t i = 0; i < count; i++)
        shift(projector, PJ_INV, &x_to_lon[i], &y_to_lat[i]);
    return failed;
}

size_t ms_projector_scales(ms_projector *projector, size_t count, const double *lon,
                           const double *lat, double *least, double *greatest) {
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) {
        double own_lon = lon[i], own_lat = lat[i];
        shift(projector, PJ_FWD, &own_lon, &own_lat);
        ms_tissot tissot;
        failed += !ms_tissot_at(projector->crs, own_lon, own_lat, &tissot);
        least[i] = tissot.least;
        greatest[i] = tissot.greatest;
    }
    return failed;
}
