#include "input/locate.h"

#include "core/angle.h"
#include "core/error.h"
#include "geometry/inside.h"
#include "input/transform.h"
#include "settings/settings.h"

#include <stdlib.h>

static modster_status check_angles(const ms_read_request *request, const ms_shapes *shapes,
                                   const ms_transform *t) {
    modster_bounds box = ms_paths_extent(&shapes->paths);
    double first = fmax(-box.west, box.east), second = fmax(-box.south, box.north);
    double lon = fabs(t->degrees_east) * (t->latitude_first ? second : first);
    double lat = fabs(t->degrees_east) * (t->latitude_first ? first : second);
    if (lon <= 360.001 && lat <= 90.001)
        return MODSTER_OK;
    if (lon <= 90 && lat <= 360 && t->latitude_first)
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "its CRS puts latitude first, but the first coordinate reaches %g; if that is "
            "the longitude, name the CRS with --%s",
            first, request->crs_setting);
    if (lon <= 90 && lat <= 360)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "latitude and longitude look swapped: the second coordinate reaches %g; "
                       "longitude must come first",
                       second);
    return MS_FAIL(MODSTER_BAD_REGION,
                   "%s, but its coordinates cannot be degrees: they reach %g, %g; name their CRS "
                   "with --%s",
                   !shapes->crs.wkt      ? "it names no CRS"
                   : shapes->crs.assumed ? "it names no CRS other than WGS 84"
                                         : "its CRS is geographic",
                   first, second, request->crs_setting);
}

/* A straight edge in a projected source is a curve on the globe. */
static void cut_long_edges(ms_paths *paths) {
    modster_bounds box = ms_paths_extent(paths);
    double step = fmax(hypot(box.east - box.west, box.north - box.south) / 1000,
                       ms_paths_length(paths, ms_plane_span) / 1e6);
    ms_paths cut = ms_paths_densified(paths, ms_plane_span, fmax(step, 1e-9));
    ms_paths_free(paths);
    *paths = cut;
}

/* Such an edge is what projecting leaves of a shape with a vertex just past the antimeridian. */
static void warn_of_wrapped_edges(const ms_read_request *request, const ms_datum *datum,
                                  const ms_shapes *shapes) {
    const ms_paths *paths = &shapes->paths;
    double longest = 0;
    for (const ms_path *path = paths->path; path < paths->path + paths->count; path++)
        for (size_t i = 1; i < path->count && path->kind != MODSTER_POINTS; i++)
            longest = fmax(longest, ms_plane_span(paths, path->start + i - 1, path->start + i));
    longest *= shapes->crs.horizontal_unit;
    if (longest > 1.5 * M_PI * datum->a)
        ms_warn(request->settings,
                "%s has an edge of %.0f km, which was taken to run right across its map; if it "
                "should cross the antimeridian, give the region in degrees",
                ms_source_label(request->source), longest / 1000);
}

static void warn_of_axes(const ms_read_request *request, const ms_paths *paths, ms_transform *t) {
    const char *label = ms_source_label(request->source);
    modster_bounds box = ms_paths_extent(paths);
    double x = (box.west + box.east) / 2, y = (box.south + box.north) / 2;
    if (t->latitude_first)
        ms_warn(
            request->settings,
            "%s was read with latitude first, as GDAL has it for its CRS; if longitude is first, "
            "name the CRS with --%s",
            label, request->crs_setting);
    else if (!(t->flat && box.east - box.west > 180) && ms_degrees_astray(t, x, y) > 1 &&
             ms_degrees_astray(t, y, x) <= 0)
        ms_warn(request->settings,
                "%s lies outside its CRS's area of use, and would lie inside if its coordinates "
                "were swapped; the %s was taken to come first",
                label, t->flat ? "longitude" : "easting");
}

static modster_status transform(const ms_read_request *request, ms_transform *t, ms_paths *paths) {
    enum { BATCH = 50000 };
    modster_status status = MODSTER_OK;
    size_t n = paths->vertex_count;
    for (size_t i = 0; i < n && status == MODSTER_OK; i += BATCH) {
        ms_transform_to_region(t, n - i < BATCH ? n - i : BATCH, paths->x + i, paths->y + i);
        status = ms_progress(request->settings, request->stage, (double)i / (double)n);
    }
    for (size_t i = 0; i < n && status == MODSTER_OK; i++) {
        if (!isfinite(paths->x[i] + paths->y[i]))
            status = MS_FAIL(MODSTER_BAD_REGION, "some coordinates lie outside their CRS's domain");
        paths->y[i] = fmax(-M_PI_2, fmin(M_PI_2, paths->y[i]));
    }
    return status;
}

/* A point well inside each ring that is large on its map, with the ring's index as its feature. */
static ms_paths points_inside(const ms_paths *plane, double large) {
    ms_paths points = {0};
    for (size_t i = 0; i < plane->count; i++) {
        const ms_paths ring = ms_paths_view(plane, &plane->path[i], 1);
        modster_bounds box = ms_paths_extent(&ring);
        if (!ms_is_ring(ring.path) || hypot(box.east - box.west, box.north - box.south) < large)
            continue;
        ms_inside *inside = ms_inside_on_plane(&ring);
        const double *ends = NULL, y = (box.south + box.north) / 2;
        size_t count = inside ? ms_inside_spans(inside, y, &ends) : 0, widest = 0;
        for (size_t k = 0; k < 2 * count; k += 2)
            widest = ends[k + 1] - ends[k] > ends[widest + 1] - ends[widest] ? k : widest;
        points.failed |= !inside;
        if (count > 0 && ends[widest + 1] - ends[widest] > large / 100) {
            ms_paths_begin(&points, MODSTER_POINTS);
            ms_paths_add(&points, (ends[widest] + ends[widest + 1]) / 2, y);
            if (!points.failed)
                points.path[points.count - 1].feature = i;
        }
        ms_inside_destroy(inside);
    }
    return points;
}

/* A ring on the globe has two sides, and what was inside on its map may be the larger. */
static void keep_sides(ms_transform *t, ms_paths *points, ms_paths *paths) {
    for (size_t i = 0; i < points->count; i++) {
        const ms_paths ring = ms_paths_view(paths, &paths->path[points->path[i].feature], 1);
        ms_transform_to_region(t, 1, &points->x[i], &points->y[i]);
        ring.path->inverted = isfinite(points->x[i] + points->y[i]) &&
                              !ms_paths_hold(&ring, points->x[i], points->y[i]);
    }
}

modster_status ms_locate(const ms_read_request *request, const ms_datum *datum, const char *frame,
                         ms_shapes *shapes) {
    ms_paths *paths = &shapes->paths;
    for (size_t i = 0; i < paths->vertex_count; i++)
        if (!isfinite(paths->x[i] + paths->y[i]))
            return MS_FAIL(MODSTER_BAD_REGION, "it has a coordinate that is not a finite number");
    ms_transform t;
    ms_paths inner = {0};
    modster_status status = ms_transform_create(
        ms_file_crs_applies(&shapes->crs, datum) ? &shapes->crs : &(ms_file_crs){0}, frame, &t);
    if (status == MODSTER_OK && t.flat)
        status = check_angles(request, shapes, &t);
    if (status == MODSTER_OK) {
        warn_of_axes(request, paths, &t);
        if (!t.flat) {
            warn_of_wrapped_edges(request, datum, shapes);
            inner = points_inside(paths, datum->a / shapes->crs.horizontal_unit);
            cut_long_edges(paths);
        }
        status = paths->failed || inner.failed ? MS_OUT_OF_MEMORY() : transform(request, &t, paths);
    }
    if (status == MODSTER_OK) {
        ms_paths_unwrap(paths, t.flat);
        keep_sides(&t, &inner, paths);
    }
    ms_paths_free(&inner);
    ms_transform_free(&t);
    return status;
}
