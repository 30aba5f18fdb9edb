#include "plot/footprint.h"

#include "core/angle.h"
#include "core/error.h"
#include "region/region.h"

#include <stdlib.h>
#include <string.h>

/* Points are at most 1 / DETAIL of the region's size apart, unless that would make too many. */
enum { DETAIL = 2000, MOST_POINTS = 300000 };

/* A box about points in space. */
typedef struct hull {
    double low[3], high[3];
} hull;

static hull hull_of(const ms_footprint *f, const ms_paths *paths) {
    hull h = {{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
    for (size_t i = 0; i < paths->vertex_count; i++) {
        double xyz[3];
        ms_geocentric(f->a, f->es, paths->x[i], paths->y[i], xyz);
        for (int k = 0; k < 3; k++) {
            h.low[k] = fmin(h.low[k], xyz[k]);
            h.high[k] = fmax(h.high[k], xyz[k]);
        }
    }
    return h;
}

/* The vertices of a band round the globe may all lie together, so its length counts too. */
static double choose_spacing(const ms_footprint *f, const ms_paths *paths) {
    hull h = hull_of(f, paths);
    double length = ms_paths_length(paths, ms_sphere_span);
    double size = fmax((ms_chord(h.low, h.high) + 2 * f->margin) / f->a,
                       fmin(length / (double)paths->vertex_count, 2));
    return fmax(fmax(size / DETAIL, length / MOST_POINTS), 1e-12);
}

/* Distances are summed before the vertices that are very near each other are left out. */
static ms_paths trace(const ms_footprint *f, ms_paths paths) {
    double spacing = choose_spacing(f, &paths), last[3] = {0}, here[3];
    paths.has_z = false;
    ms_paths fine = ms_paths_densified(&paths, ms_sphere_span, spacing);
    fine.z = calloc(fine.vertex_count + 1, sizeof *fine.z);
    fine.has_z = fine.z != NULL;
    fine.failed |= !fine.z;
    for (const ms_path *path = fine.path; fine.z && path < fine.path + fine.count; path++) {
        for (size_t i = path->start; i < path->start + path->count; i++) {
            ms_geocentric(f->a, f->es, fine.x[i], fine.y[i], here);
            fine.z[i] = i > path->start ? fine.z[i - 1] + ms_chord(last, here) : 0;
            memcpy(last, here, sizeof last);
        }
    }
    ms_paths thinned = ms_paths_thinned(&fine, 0.4 * spacing);
    ms_paths_free(&fine);
    return thinned;
}

/* The outline of a large region does not tell how far it reaches: the globe's is one meridian. */
static void add_inner_points(ms_footprint *f) {
    size_t count = f->paths.count;
    ms_paths_begin(&f->paths, MODSTER_POINTS);
    for (int lat = -88; lat <= 88; lat += 4)
        for (int lon = -178; lon <= 178; lon += 4)
            if (ms_inside_holds(f->polygons, lon * MS_DEGREE, lat * MS_DEGREE))
                ms_paths_add(&f->paths, lon * MS_DEGREE, lat * MS_DEGREE);
    f->paths.count = count;
}

static void find_cap(ms_footprint *f) {
    hull h = hull_of(f, &f->paths);
    double x = h.low[0] + h.high[0], y = h.low[1] + h.high[1], z = h.low[2] + h.high[2];
    f->lon_0 = atan2(y, x);
    f->lat_0 = atan2(z, (1 - f->es) * hypot(x, y));
    double centre[3], here[3], chord = 0;
    ms_geocentric(f->a, f->es, f->lon_0, f->lat_0, centre);
    for (size_t i = 0; i < f->paths.vertex_count; i++) {
        ms_geocentric(f->a, f->es, f->paths.x[i], f->paths.y[i], here);
        chord = fmax(chord, ms_chord(centre, here));
    }
    f->radius = 2 * asin(fmin(1, chord / (2 * f->a))) + f->margin / f->a;
}

modster_status ms_footprint_create(const modster_region *region, double margin, ms_footprint *f) {
    *f = (ms_footprint){region->datum.a, region->datum.es, margin, .only_lines = true};
    if (region->paths.vertex_count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "the region is empty");
    for (size_t i = 0; i < region->paths.count; i++)
        f->only_lines &= region->paths.path[i].kind == MODSTER_LINE;
    f->paths = trace(f, region->paths);
    f->outline_count = f->paths.vertex_count;
    f->polygons = ms_inside_on_sphere(&region->paths);
    if (f->polygons)
        add_inner_points(f);
    if (!f->polygons || f->paths.failed)
        return MS_OUT_OF_MEMORY();
    find_cap(f);
    return MODSTER_OK;
}

void ms_footprint_free(ms_footprint *f) {
    ms_paths_free(&f->paths);
    ms_inside_destroy(f->polygons);
}
