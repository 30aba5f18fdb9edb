#include "region/read/locate.h"

#include "core/angle.h"
#include "core/error.h"

#include <cpl_error.h>
#include <ogr_srs_api.h>

#include <stdlib.h>

static OGRSpatialReferenceH reference(const char *crs) {
    OGRSpatialReferenceH srs = OSRNewSpatialReference(NULL);
    OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    if (OSRSetFromUserInput(srs, crs) == OGRERR_NONE)
        return srs;
    OSRRelease(srs);
    return NULL;
}

static modster_status check_degrees(const ms_paths *paths, bool crs_known) {
    double widest = 0, tallest = 0;
    for (size_t i = 0; i < paths->vertex_count; i++) {
        widest = fmax(widest, fabs(paths->x[i]));
        tallest = fmax(tallest, fabs(paths->y[i]));
    }
    if (widest <= 360.001 && tallest <= 90.001)
        return MODSTER_OK;
    if (widest <= 90 && tallest <= 360)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "latitude and longitude look swapped: the second coordinate reaches %g; "
                       "longitude must come first",
                       tallest);
    return MS_FAIL(MODSTER_BAD_REGION,
                   "%s, but its coordinates cannot be degrees: they reach %g, %g; name their CRS "
                   "with --region-crs",
                   crs_known ? "its CRS is geographic" : "it names no CRS", widest, tallest);
}

/* A straight edge in a projected source is a curve on the globe. */
static void cut_long_edges(ms_paths *paths) {
    double west = HUGE_VAL, east = -HUGE_VAL, south = HUGE_VAL, north = -HUGE_VAL;
    for (size_t i = 0; i < paths->vertex_count; i++) {
        west = fmin(west, paths->x[i]);
        east = fmax(east, paths->x[i]);
        south = fmin(south, paths->y[i]);
        north = fmax(north, paths->y[i]);
    }
    double step =
        fmax(hypot(east - west, north - south) / 1000, ms_paths_length(paths, ms_plane_span) / 1e6);
    ms_paths cut = ms_paths_densified(paths, ms_plane_span, fmax(step, 1e-9));
    ms_paths_free(paths);
    *paths = cut;
}

static modster_status transform(ms_paths *paths, OGRSpatialReferenceH from, const char *to_crs) {
    OGRSpatialReferenceH to = reference(to_crs);
    OGRCoordinateTransformationH operation = to ? OCTNewCoordinateTransformation(from, to) : NULL;
    modster_status status = MODSTER_OK;
    if (operation)
        OCTTransform(operation, (int)paths->vertex_count, paths->x, paths->y, NULL);
    else
        status = MS_FAIL(MODSTER_BAD_REGION, "its CRS cannot be transformed to the map's: %.300s",
                         CPLGetLastErrorMsg());
    for (size_t i = 0; i < paths->vertex_count && status == MODSTER_OK; i++)
        if (!isfinite(paths->x[i] + paths->y[i]))
            status = MS_FAIL(MODSTER_BAD_REGION, "some coordinates lie outside their CRS's domain");
    OCTDestroyCoordinateTransformation(operation);
    OSRRelease(to);
    return status;
}

static modster_status to_degrees(modster_region *region, const char *source_crs, bool assumed,
                                 const modster_region_options *options, bool *flat) {
    ms_datum own;
    modster_status status = ms_datum_of(source_crs, &own);
    OGRSpatialReferenceH from = status == MODSTER_OK ? reference(source_crs) : NULL;
    if (status == MODSTER_OK && !from)
        status = MS_FAIL(MODSTER_INVALID_PARAMETER, "GDAL does not know the region's CRS");
    if (status == MODSTER_OK) {
        *flat = OSRIsGeographic(from) && !OSRIsDerivedGeographic(from);
        if (!*flat)
            cut_long_edges(&region->paths);
        else if (fabs(OSRGetAngularUnits(from, NULL) / MS_DEGREE - 1) < 1e-9)
            status = check_degrees(&region->paths, !assumed);
    }
    /* GeoJSON says WGS 84 even of Mars. */
    bool other_body = assumed && fabs(own.a / region->datum.a - 1) > 0.01;
    if (status == MODSTER_OK && !other_body)
        status = transform(&region->paths, from, options->crs ? region->datum.wkt : own.wkt);
    OSRRelease(from);
    free(own.wkt);
    return status;
}

modster_status ms_locate(modster_region *region, const char *source_crs, bool assumed,
                         const modster_region_options *options) {
    ms_paths *paths = &region->paths;
    for (size_t i = 0; i < paths->vertex_count; i++)
        if (!isfinite(paths->x[i] + paths->y[i]))
            return MS_FAIL(MODSTER_BAD_REGION, "it has a coordinate that is not a finite number");

    bool flat = true;
    modster_status status = ms_datum_choose(options, source_crs, &region->datum);
    if (status == MODSTER_OK)
        status = source_crs ? to_degrees(region, source_crs, assumed, options, &flat)
                            : check_degrees(paths, false);
    if (status != MODSTER_OK)
        return status;
    for (size_t i = 0; i < paths->vertex_count; i++) {
        paths->x[i] *= MS_DEGREE;
        paths->y[i] = fmax(-90, fmin(90, paths->y[i])) * MS_DEGREE;
    }
    ms_paths_unwrap(paths, flat);
    return MODSTER_OK;
}
