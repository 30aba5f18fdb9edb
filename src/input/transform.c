#include "input/transform.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/proj.h"

#include <string.h>

/* Without its vertical part or its third axis. */
static PJ *horizontal_crs(PJ_CONTEXT *context, const char *wkt) {
    PJ *whole = proj_create(context, wkt);
    PJ *part = !whole ? NULL
               : proj_get_type(whole) == PJ_TYPE_COMPOUND_CRS
                   ? proj_crs_get_sub_crs(context, whole, 0)
                   : proj_crs_demote_to_2D(context, NULL, whole);
    proj_destroy(part ? whole : NULL);
    return part ? part : whole;
}

typedef struct axes {
    bool angular, north_first;
    double degrees_east;
} axes;

static axes axes_of(PJ_CONTEXT *context, const PJ *crs) {
    PJ *cs = proj_crs_get_coordinate_system(context, crs);
    PJ_COORDINATE_SYSTEM_TYPE type = cs ? proj_cs_get_type(context, cs) : PJ_CS_TYPE_UNKNOWN;
    axes found = {type == PJ_CS_TYPE_ELLIPSOIDAL || type == PJ_CS_TYPE_SPHERICAL, false, 1};
    for (int i = 0; found.angular && i < 2; i++) {
        const char *direction = "";
        double unit = 0;
        proj_cs_get_axis_info(context, cs, i, NULL, NULL, &direction, &unit, NULL, NULL, NULL);
        bool west = strcmp(direction, "west") == 0;
        if (west || strcmp(direction, "east") == 0) {
            found.north_first = i == 1;
            found.degrees_east = (west ? -unit : unit) / MS_DEGREE;
        }
    }
    proj_destroy(cs);
    return found;
}

/* Whether GDAL and QGIS put the second axis of a projected CRS first. */
static bool is_northing_first(const char *wkt) {
    OGRSpatialReferenceH srs = OSRNewSpatialReference(wkt);
    int count = 0;
    if (!srs)
        return false;
    OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    const int *axis = OSRGetDataAxisToSRSAxisMapping(srs, &count);
    bool swapped = count >= 2 && axis[0] == 2;
    OSRRelease(srs);
    return swapped;
}

static modster_status join(const ms_file_crs *crs, const PJ *from, const PJ *to, ms_transform *t) {
    PJ_CONTEXT *context = t->context->proj;
    PJ *base = proj_get_type(from) == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(context, from) : NULL;
    const PJ *own = base ? base : from;
    axes file = axes_of(context, own);
    bool geocentric = proj_get_type(own) == PJ_TYPE_GEOCENTRIC_CRS;
    t->swap_frame = axes_of(context, to).north_first;
    t->swap_file = crs->order != MS_X_FIRST ? crs->order == MS_REVERSED
                   : file.angular           ? file.north_first
                                            : is_northing_first(crs->wkt);
    t->flat = file.angular && !proj_crs_is_derived(context, own);
    t->latitude_first = t->flat && file.north_first != t->swap_file;
    t->degrees_east = file.degrees_east;
    modster_bounds area;
    if (proj_get_area_of_use(context, own, &area.west, &area.south, &area.east, &area.north,
                             NULL) &&
        area.west > -1000)
        t->area = area;
    proj_destroy(base);
    if (geocentric)
        return MS_FAIL(MODSTER_BAD_REGION, "its CRS is geocentric; transform it to a map's first");
    if (t->flat && !t->latitude_first && t->degrees_east > 0 &&
        proj_is_equivalent_to_with_ctx(context, from, to,
                                       PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS))
        return MODSTER_OK;
    *t->context->complaint = '\0';
    t->operation = proj_create_crs_to_crs_from_pj(context, from, to, NULL, NULL);
    return t->operation
               ? MODSTER_OK
               : MS_FAIL(MODSTER_BAD_REGION,
                         "its CRS, %.100s, cannot be transformed to the map's, %.100s: %.300s",
                         proj_get_name(from), proj_get_name(to),
                         *t->context->complaint ? t->context->complaint : "PROJ knows no way");
}

modster_status ms_transform_create(const ms_file_crs *crs, const char *frame, ms_transform *t) {
    *t = (ms_transform){.flat = true, .degrees_east = 1, .area = {-180, -90, 180, 90}};
    if (!crs->wkt)
        return MODSTER_OK;
    if (!(t->context = ms_context_create()))
        return MS_OUT_OF_MEMORY();
    PJ *from = horizontal_crs(t->context->proj, crs->wkt);
    PJ *to = proj_create(t->context->proj, frame);
    modster_status status = from && to ? join(crs, from, to, t)
                                       : MS_FAIL(MODSTER_BAD_REGION, "PROJ cannot read its CRS: %s",
                                                 t->context->complaint);
    proj_destroy(to);
    proj_destroy(from);
    return status;
}

modster_status ms_transform_to_own_datum(const ms_file_crs *crs, ms_transform *t) {
    ms_datum datum;
    *t = (ms_transform){0};
    modster_status status = ms_datum_of(crs->wkt, &datum);
    if (status == MODSTER_OK)
        status = ms_transform_create(crs, datum.wkt, t);
    free(datum.wkt);
    return status;
}

void ms_transform_free(ms_transform *t) {
    proj_destroy(t->operation);
    ms_context_destroy(t->context);
    *t = (ms_transform){0};
}

static void run(ms_transform *t, PJ_DIRECTION direction, double *x, double *y) {
    if (!t->operation)
        return;
    bool swap_in = direction == PJ_FWD ? t->swap_file : t->swap_frame;
    bool swap_out = direction == PJ_FWD ? t->swap_frame : t->swap_file;
    PJ_COORD at = proj_trans(t->operation, direction,
                             proj_coord(swap_in ? *y : *x, swap_in ? *x : *y, 0, HUGE_VAL));
    *x = at.v[swap_out];
    *y = at.v[!swap_out];
}

void ms_transform_to_region(ms_transform *t, size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++) {
        double written = (t->latitude_first ? y[i] : x[i]) * t->degrees_east;
        run(t, PJ_FWD, &x[i], &y[i]);
        /* PROJ wraps longitudes, which would turn a box round the world inside out. */
        if (t->flat && t->operation)
            x[i] += 360 * round((written - x[i]) / 360);
        x[i] *= MS_DEGREE;
        y[i] *= MS_DEGREE;
    }
}

void ms_transform_to_file(ms_transform *t, size_t count, double *x, double *y) {
    for (size_t i = 0; i < count; i++) {
        x[i] = (fabs(x[i]) > M_PI ? remainder(x[i], 2 * M_PI) : x[i]) / MS_DEGREE;
        y[i] /= MS_DEGREE;
        run(t, PJ_INV, &x[i], &y[i]);
    }
}

double ms_degrees_outside(const modster_bounds *area, double lon, double lat) {
    double width = area->east - area->west + (area->east < area->west ? 360 : 0);
    double east = fabs(remainder(lon - area->west - width / 2, 360)) - width / 2;
    double north = fmax(lat - area->north, area->south - lat);
    return isfinite(lon + lat) ? fmax(east * cos(lat * MS_DEGREE), north) : HUGE_VAL;
}

double ms_degrees_astray(ms_transform *t, double x, double y) {
    ms_transform_to_region(t, 1, &x, &y);
    return ms_degrees_outside(&t->area, x / MS_DEGREE, y / MS_DEGREE);
}
