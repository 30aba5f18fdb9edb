#include "export/extent.h"

#include "core/error.h"
#include "export/area.h"

#include <math.h>
#include <string.h>

typedef struct extent {
    double low[2], high[2];
} extent;

/* GDAL puts the easting first where the CRS has north and then east, and keeps any other order. */
static void include(const modster_crs *crs, double x, double y, extent *e) {
    double xy[2] = {x, y};
    ms_crs_to_own_axes(crs, xy);
    int swap = strcmp(crs->axis, "neu") == 0;
    for (int i = 0; i < 2; i++) {
        e->low[i] = fmin(e->low[i], xy[i ^ swap]);
        e->high[i] = fmax(e->high[i], xy[i ^ swap]);
    }
}

/* A corner of the box may lie far from the region, where a polynomial throws it a long way off. */
static bool is_wild(const modster_crs *crs, const ms_checkpoint *point, double central_scale) {
    double scale, convergence;
    return crs->map && crs->operation.params.order > 1 &&
           (modster_factors(crs->map, point->lon, point->lat, &scale, &convergence) != MODSTER_OK ||
            scale > 2 * central_scale);
}

static modster_status find_extent(const modster_crs *crs, const modster_settings *settings,
                                  extent *e) {
    ms_area area;
    modster_status status = ms_area_open(crs, settings, &area);
    if (status == MODSTER_OK && !area.region && area.has_bounds)
        status = ms_area_add_grid(crs, area.bounds, 0, 241, MS_NEEDED, &area);
    double central_scale = crs->map ? ms_crs_central_scale(crs) : 1;
    for (size_t i = 0; i < area.count; i++)
        if (area.at[i].need == MS_NEEDED &&
            (area.region || !is_wild(crs, &area.at[i], central_scale)))
            include(crs, area.at[i].x, area.at[i].y, e);

    double radius = crs->map ? modster_map_radius(crs->map) : HUGE_VAL;
    const modster_params *p = &crs->operation.params;
    for (int side = -1; side <= 1 && !area.has_bounds && radius < HUGE_VAL; side += 2)
        include(crs, p->x_0 + side * radius, p->y_0 + side * radius, e);
    if (status == MODSTER_OK && !(e->low[0] < e->high[0] && e->low[1] < e->high[1]))
        status = area.has_bounds ? MS_FAIL(MODSTER_BAD_CRS, "the map does not show that area")
                                 : ms_no_area("extent");
    /* Samples of a region stand for cells of 1/400 of its diameter. */
    double slack = area.region ? 4e-3 : area.has_bounds ? 5e-5 : 0;
    slack *= hypot(e->high[0] - e->low[0], e->high[1] - e->low[1]);
    for (int i = 0; i < 2; i++) {
        e->low[i] -= slack;
        e->high[i] += slack;
    }
    ms_area_free(&area);
    return status;
}

modster_status ms_write_extent(const modster_crs *crs, const modster_settings *settings,
                               ms_buffer *text) {
    extent e = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    modster_status status = find_extent(crs, settings, &e);
    if (status != MODSTER_OK)
        return status;
    /* Outwards, to a round step of under a thousandth of the shorter side. */
    int exponent = (int)floor(log10(fmin(e.high[0] - e.low[0], e.high[1] - e.low[1]))) - 3;
    double step = pow(10, exponent);
    for (int i = 0; i < 4; i++) {
        double edge = i < 2 ? floor(e.low[i] / step) : ceil(e.high[i - 2] / step);
        ms_buffer_add(text, "%s%.*f", i ? " " : "", exponent < 0 ? -exponent : 0,
                      edge * step + 0.0);
    }
    return MODSTER_OK;
}
