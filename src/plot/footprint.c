#include "plot/footprint.h"

#include "core/angle.h"
#include "core/error.h"
#include "region/region.h"
#include "support/array.h"

/* Points are at most 1 / DETAIL of the region's size apart, unless that would make too many. */
enum { DETAIL = 2000, MOST_POINTS = 300000 };

void ms_footprint_position(const ms_footprint *f, double lon, double lat, double xyz[3]) {
    double sine = sin(lat), N = f->a / sqrt(1 - f->es * sine * sine);
    xyz[0] = N * cos(lat) * cos(lon);
    xyz[1] = N * cos(lat) * sin(lon);
    xyz[2] = N * (1 - f->es) * sine;
}

double ms_chord(const double from[3], const double to[3]) {
    double x = to[0] - from[0], y = to[1] - from[1], z = to[2] - from[2];
    return sqrt(x * x + y * y + z * z);
}

/* The most that an edge can measure, on the unit sphere. */
static double edge_length(const modster_region_path *path, size_t end) {
    double from = path->lat[end - 1], to = path->lat[end];
    double widest = from * to < 0 ? 1 : cos(fmin(fabs(from), fabs(to)));
    return hypot((path->lon[end] - path->lon[end - 1]) * widest, to - from);
}

/* A box about points in space. */
typedef struct hull {
    double low[3], high[3];
} hull;

static const hull empty_hull = {{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};

static void enclose(hull *h, const ms_footprint *f, double lon, double lat) {
    double xyz[3];
    ms_footprint_position(f, lon, lat, xyz);
    for (int i = 0; i < 3; i++) {
        h->low[i] = fmin(h->low[i], xyz[i]);
        h->high[i] = fmax(h->high[i], xyz[i]);
    }
}

static double choose_spacing(const modster_region *region, const ms_footprint *f) {
    hull h = empty_hull;
    double length = 0, longest = 0;
    modster_region_path path;
    for (size_t p = 0; modster_region_path_at(region, p, &path); p++) {
        for (size_t i = 0; i < path.count; i++) {
            enclose(&h, f, path.lon[i], path.lat[i]);
            double edge = i > 0 && path.kind != MODSTER_POINTS ? edge_length(&path, i) : 0;
            length += edge;
            longest = fmax(longest, edge);
        }
    }
    double size = fmax((ms_chord(h.low, h.high) + 2 * f->margin) / f->a, fmin(longest, 2));
    return fmax(fmax(size / DETAIL, length / MOST_POINTS), 1e-12);
}

static bool add_point(ms_footprint *f, double lon, double lat, double along) {
    if (!MS_GROW(f->lon, f->count) || !MS_GROW(f->lat, f->count) || !MS_GROW(f->along, f->count))
        return false;
    f->lon[f->count] = lon;
    f->lat[f->count] = lat;
    f->along[f->count++] = along;
    return true;
}

/* Divides long edges, and passes over vertices that are very near the last one kept. */
static bool add_edges(ms_footprint *f, const modster_region_path *path, double spacing) {
    double along = 0, last[3], kept[3];
    ms_footprint_position(f, path->lon[0], path->lat[0], last);
    memcpy(kept, last, sizeof kept);
    bool ok = add_point(f, path->lon[0], path->lat[0], 0);
    for (size_t i = 1; i < path->count && ok; i++) {
        double east = path->lon[i] - path->lon[i - 1], north = path->lat[i] - path->lat[i - 1];
        for (int pieces = 1 + (int)(edge_length(path, i) / spacing), k = pieces; k-- > 0 && ok;) {
            double lon = path->lon[i] - east * k / pieces, lat = path->lat[i] - north * k / pieces;
            double here[3];
            ms_footprint_position(f, lon, lat, here);
            along += ms_chord(last, here);
            memcpy(last, here, sizeof last);
            if (ms_chord(kept, here) < 0.4 * spacing * f->a && i + 1 < path->count &&
                fabs(lon - f->lon[f->count - 1]) < MS_DEGREE)
                continue;
            memcpy(kept, here, sizeof kept);
            ok = add_point(f, lon, lat, along);
        }
    }
    return ok;
}

static bool add_part(ms_footprint *f, const modster_region_path *path, double spacing) {
    size_t start = f->count;
    bool ok = MS_GROW(f->part, f->part_count);
    if (path->kind != MODSTER_POINTS)
        ok = ok && add_edges(f, path, spacing);
    for (size_t i = 0; path->kind == MODSTER_POINTS && i < path->count && ok; i++)
        ok = add_point(f, path->lon[i], path->lat[i], 0);
    if (ok)
        f->part[f->part_count++] = (ms_footprint_part){path->kind, start, f->count - start};
    f->only_lines &= path->kind == MODSTER_LINE;
    return ok;
}

/* The outline of a large region does not tell how far it reaches: the globe's is one meridian. */
static bool add_inner_points(ms_footprint *f) {
    for (int lat = -88; lat <= 88; lat += 4)
        for (int lon = -178; lon <= 178; lon += 4)
            if (ms_footprint_contains(f, lon * MS_DEGREE, lat * MS_DEGREE) &&
                !add_point(f, lon * MS_DEGREE, lat * MS_DEGREE, 0))
                return false;
    return true;
}

static void find_cap(ms_footprint *f) {
    hull h = empty_hull;
    for (size_t i = 0; i < f->count; i++)
        enclose(&h, f, f->lon[i], f->lat[i]);
    double x = h.low[0] + h.high[0], y = h.low[1] + h.high[1], z = h.low[2] + h.high[2];
    f->lon_0 = atan2(y, x);
    f->lat_0 = atan2(z, (1 - f->es) * hypot(x, y));
    double centre[3], here[3], chord = 0;
    ms_footprint_position(f, f->lon_0, f->lat_0, centre);
    for (size_t i = 0; i < f->count; i++) {
        ms_footprint_position(f, f->lon[i], f->lat[i], here);
        chord = fmax(chord, ms_chord(centre, here));
    }
    f->radius = 2 * asin(fmin(1, chord / (2 * f->a))) + f->margin / f->a;
}

modster_status ms_footprint_create(const modster_region *region, double margin, ms_footprint *f) {
    *f = (ms_footprint){region->datum.a, region->datum.es, margin, .only_lines = true};
    double spacing = choose_spacing(region, f);
    modster_region_path path;
    for (size_t p = 0; modster_region_path_at(region, p, &path); p++)
        if (path.count > 0 && !add_part(f, &path, spacing))
            return MS_OUT_OF_MEMORY();
    if (f->count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "the region is empty");
    f->outline_count = f->count;
    f->edges = ms_edge_index_create(f);
    if (!f->edges || !add_inner_points(f))
        return MS_OUT_OF_MEMORY();
    find_cap(f);
    return MODSTER_OK;
}

void ms_footprint_free(ms_footprint *f) {
    free(f->part);
    free(f->lon);
    free(f->lat);
    free(f->along);
    free(f->edges);
}
