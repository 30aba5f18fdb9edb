#include "region/figure.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/proj.h"
#include "region/region.h"

static modster_status start_ring(const char *name, const modster_region_options *options,
                                 modster_region **region) {
    *region = ms_region_create(name);
    if (!*region)
        return MS_OUT_OF_MEMORY();
    ms_paths_begin(&(*region)->paths, MODSTER_OUTER_RING);
    return ms_datum_choose(options ? options : &(modster_region_options){0}, NULL,
                           &(*region)->datum);
}

static double east_of(const modster_bounds *box) {
    return box->east < box->west ? box->east + 2 * M_PI : box->east;
}

const char *ms_box_fault(const modster_bounds *box) {
    double width = east_of(box) - box->west;
    if (!(ms_is_latitude(box->south) && ms_is_latitude(box->north) && box->south < box->north))
        return "a box is west, south, east, north, with south below north and both within 90 "
               "degrees";
    if (!(fabs(box->west) <= 2 * M_PI && width > 0 && width <= 2 * M_PI + 1e-9))
        return "a box must be more than 0 and at most 360 degrees wide";
    return NULL;
}

modster_status modster_region_box(const modster_bounds *box, const modster_region_options *options,
                                  modster_region **region) {
    *region = NULL;
    if (ms_box_fault(box))
        return MS_FAIL(MODSTER_BAD_REGION, "%s", ms_box_fault(box));

    double east = east_of(box);
    modster_status status = start_ring("Box", options, region);
    if (status == MODSTER_OK) {
        ms_paths *paths = &(*region)->paths;
        ms_paths_add(paths, box->west, box->south);
        ms_paths_add(paths, east, box->south);
        ms_paths_add(paths, east, box->north);
        ms_paths_add(paths, box->west, box->north);
        ms_paths_end(paths);
    }
    return ms_region_finish(status, region);
}

/* Corner i of a figure, east and north of its centre. An oval is a polygon of many sides. */
static void corner(const modster_figure *figure, int corners, int i, double *east, double *north) {
    bool rectangle = figure->shape == MODSTER_RECTANGLE;
    double angle = 2 * M_PI * (i + (rectangle ? 0.5 : 0)) / corners;
    double stretch = rectangle ? M_SQRT1_2 : 0.5;
    bool regular = figure->shape == MODSTER_REGULAR_POLYGON;
    *east = sin(angle) * (regular ? figure->radius : stretch * figure->width);
    *north = cos(angle) * (regular ? figure->radius : stretch * figure->height);
}

static modster_status trace_figure(const modster_figure *figure, modster_region *region) {
    enum { VERTICES = 1440 };
    int corners = figure->shape == MODSTER_OVAL        ? VERTICES
                  : figure->shape == MODSTER_RECTANGLE ? 4
                                                       : figure->sides;
    int per_side = (VERTICES + corners - 1) / corners;
    struct geod_geodesic globe;
    geod_init(&globe, region->datum.a, 1 - sqrt(1 - region->datum.es));
    for (int i = 0; i < corners; i++) {
        double e0, n0, e1, n1;
        corner(figure, corners, i, &e0, &n0);
        corner(figure, corners, i + 1, &e1, &n1);
        if (hypot(e0, n0) > MODSTER_MAX_RADIUS_DEGREES * MS_DEGREE * region->datum.a)
            return MS_FAIL(MODSTER_BAD_REGION,
                           "the shape is too large: it may reach %d degrees from its centre",
                           MODSTER_MAX_RADIUS_DEGREES);
        for (int k = 0; k < per_side; k++) {
            double east = e0 + (e1 - e0) * k / per_side, north = n0 + (n1 - n0) * k / per_side;
            double lon, lat;
            geod_direct(&globe, figure->lat / MS_DEGREE, figure->lon / MS_DEGREE,
                        (atan2(east, north) + figure->rotation) / MS_DEGREE, hypot(east, north),
                        &lat, &lon, NULL);
            ms_paths_add(&region->paths, lon * MS_DEGREE, lat * MS_DEGREE);
        }
    }
    ms_paths_end(&region->paths);
    ms_paths_unwrap(&region->paths, false);
    region->has_centre = true;
    region->lon_0 = figure->lon;
    region->lat_0 = figure->lat;
    return MODSTER_OK;
}

const char *ms_figure_fault(const modster_figure *figure) {
    bool regular = figure->shape == MODSTER_REGULAR_POLYGON;
    if ((unsigned)figure->shape > MODSTER_REGULAR_POLYGON)
        return "a shape is an oval, a rectangle or a regular polygon";
    if (!(fabs(figure->lon) <= 2 * M_PI && ms_is_latitude(figure->lat)) ||
        !isfinite(figure->rotation))
        return "the shape's centre or rotation is out of range";
    if (regular ? !(figure->radius > 0) : !(figure->width > 0 && figure->height > 0))
        return "the shape's size must be positive";
    if (regular && (figure->sides < 3 || figure->sides > 360))
        return "a polygon has from 3 to 360 sides";
    return NULL;
}

modster_status modster_region_figure(const modster_figure *figure,
                                     const modster_region_options *options,
                                     modster_region **region) {
    static const char *const names[] = {"Oval", "Rectangle", "Regular polygon"};
    *region = NULL;
    if (ms_figure_fault(figure))
        return MS_FAIL(MODSTER_BAD_REGION, "%s", ms_figure_fault(figure));

    modster_status status = start_ring(names[figure->shape], options, region);
    if (status == MODSTER_OK)
        status = trace_figure(figure, *region);
    return ms_region_finish(status, region);
}
