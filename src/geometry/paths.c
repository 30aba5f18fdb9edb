#include "geometry/paths.h"

#include "core/angle.h"
#include "support/array.h"

void ms_paths_begin(ms_paths *paths, modster_path_kind kind) {
    paths->failed = paths->failed || !MS_GROW(paths->path, paths->count);
    if (!paths->failed)
        paths->path[paths->count++] = (ms_path){kind, .start = paths->vertex_count};
}

void ms_paths_add_with_z(ms_paths *paths, double x, double y, double z) {
    size_t n = paths->vertex_count;
    paths->failed = paths->failed || !MS_GROW(paths->x, n) || !MS_GROW(paths->y, n) ||
                    (paths->has_z && !MS_GROW(paths->z, n));
    if (paths->failed)
        return;
    paths->x[n] = x;
    paths->y[n] = y;
    if (paths->has_z)
        paths->z[n] = z;
    paths->vertex_count++;
    paths->path[paths->count - 1].count++;
}

void ms_paths_add(ms_paths *paths, double x, double y) {
    ms_paths_add_with_z(paths, x, y, NAN);
}

static double z_of(const ms_paths *paths, size_t i) {
    return paths->has_z ? paths->z[i] : NAN;
}

static void add_vertex(ms_paths *paths, const ms_paths *from, size_t i) {
    ms_paths_add_with_z(paths, from->x[i], from->y[i], z_of(from, i));
}

void ms_paths_add_all(ms_paths *paths, const ms_paths *from, const ms_path *path) {
    for (size_t i = path->start; i < path->start + path->count; i++)
        add_vertex(paths, from, i);
}

static void begin_copy(ms_paths *paths, const ms_path *path) {
    ms_paths_begin(paths, path->kind);
    if (!paths->failed)
        paths->path[paths->count - 1] =
            (ms_path){path->kind, paths->vertex_count, 0, path->feature, path->inverted};
}

void ms_paths_join(ms_paths *paths, ms_paths *from) {
    if (paths->count == 0 && !paths->failed) {
        ms_paths_free(paths);
        *paths = *from;
        *from = (ms_paths){0};
    }
    for (size_t i = 0; i < from->count; i++) {
        begin_copy(paths, &from->path[i]);
        ms_paths_add_all(paths, from, &from->path[i]);
    }
    paths->failed |= from->failed;
    ms_paths_free(from);
}

void ms_paths_end(ms_paths *paths) {
    if (paths->failed)
        return;
    const ms_path *path = &paths->path[paths->count - 1];
    size_t first = path->start, last = first + path->count - 1;
    if (path->count == 0)
        paths->count--;
    else if (ms_is_ring(path) &&
             (paths->x[first] != paths->x[last] || paths->y[first] != paths->y[last]))
        add_vertex(paths, paths, first);
}

void ms_paths_free(ms_paths *paths) {
    free(paths->path);
    free(paths->x);
    free(paths->y);
    free(paths->z);
    *paths = (ms_paths){0};
}

modster_bounds ms_paths_extent(const ms_paths *paths) {
    modster_bounds box = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const ms_path *path = paths->path; path < paths->path + paths->count; path++)
        for (size_t i = path->start; i < path->start + path->count; i++)
            box = (modster_bounds){fmin(box.west, paths->x[i]), fmin(box.south, paths->y[i]),
                                   fmax(box.east, paths->x[i]), fmax(box.north, paths->y[i])};
    return box;
}

int ms_paths_dimension(const ms_paths *paths) {
    int dimension = -1;
    for (size_t i = 0; i < paths->count; i++) {
        int own = ms_is_ring(&paths->path[i]) ? 2 : paths->path[i].kind == MODSTER_LINE;
        dimension = own > dimension ? own : dimension;
    }
    return dimension;
}

double ms_plane_span(const ms_paths *paths, size_t i, size_t j) {
    return hypot(paths->x[j] - paths->x[i], paths->y[j] - paths->y[i]);
}

double ms_sphere_span(const ms_paths *paths, size_t i, size_t j) {
    double a = paths->y[i], b = paths->y[j];
    double east = (paths->x[j] - paths->x[i]) * (a * b < 0 ? 1 : cos(fmin(fabs(a), fabs(b))));
    return sqrt(east * east + (b - a) * (b - a));
}

double ms_paths_length(const ms_paths *paths, ms_span *span) {
    double length = 0;
    for (const ms_path *path = paths->path; path < paths->path + paths->count; path++)
        for (size_t i = 1; i < path->count && path->kind != MODSTER_POINTS; i++)
            length += span(paths, path->start + i - 1, path->start + i);
    return length;
}

ms_paths ms_paths_densified(const ms_paths *paths, ms_span *span, double step) {
    ms_paths out = {.has_z = paths->has_z, .failed = paths->failed};
    for (const ms_path *path = paths->path; path < paths->path + paths->count; path++) {
        begin_copy(&out, path);
        for (size_t i = path->start; i < path->start + path->count; i++) {
            bool edge = i > path->start && path->kind != MODSTER_POINTS;
            double pieces = edge ? ceil(span(paths, i - 1, i) / step) : 1;
            for (size_t k = 1; (double)k < pieces; k++) {
                double t = (double)k / pieces;
                ms_paths_add_with_z(&out, paths->x[i - 1] + t * (paths->x[i] - paths->x[i - 1]),
                                    paths->y[i - 1] + t * (paths->y[i] - paths->y[i - 1]),
                                    (1 - t) * z_of(paths, i - 1) + t * z_of(paths, i));
            }
            add_vertex(&out, paths, i);
        }
    }
    return out;
}

ms_paths ms_paths_thinned(const ms_paths *paths, double gap) {
    ms_paths out = {.has_z = paths->has_z, .failed = paths->failed};
    for (const ms_path *path = paths->path; path < paths->path + paths->count; path++) {
        begin_copy(&out, path);
        size_t kept = path->start, last = path->start + path->count - 1;
        for (size_t i = path->start; i <= last; i++) {
            if (i == path->start || i == last || ms_sphere_span(paths, kept, i) >= gap) {
                add_vertex(&out, paths, i);
                kept = i;
            }
        }
    }
    return out;
}

/*
 * An edge goes the short way round. The exception is the side of a box drawn on a flat map of the
 * world: it goes all the way round between two edges on one meridian, or lies in a ring so tall
 * that it cannot be a strip across the antimeridian.
 */
static void unwrap_path(double *lon, const double *lat, size_t count, bool flat_ring) {
    double south = M_PI, north = -M_PI;
    for (size_t i = 0; i < count; i++) {
        south = fmin(south, lat[i]);
        north = fmax(north, lat[i]);
    }
    if (flat_ring && north - south > 120 * MS_DEGREE)
        return;

    double shift = 0, previous = lon[0], before = count > 1 ? lon[count - 2] : 0;
    double second = count > 1 ? lon[1] : 0;
    for (size_t i = 1; i < count; i++) {
        double here = lon[i], next = i + 1 < count ? lon[i + 1] : second;
        bool whole_turn = fabs(fabs(here - previous) - 2 * M_PI) < 1e-9;
        if (!(flat_ring && whole_turn && before == previous && next == here))
            shift -= 2 * M_PI * round((here - previous) / (2 * M_PI + 1e-9));
        lon[i] += shift;
        before = previous;
        previous = here;
    }
}

void ms_paths_unwrap(ms_paths *paths, bool flat) {
    for (const ms_path *path = paths->path; path < paths->path + paths->count; path++)
        if (path->kind != MODSTER_POINTS)
            unwrap_path(paths->x + path->start, paths->y + path->start, path->count,
                        flat && ms_is_ring(path));
}

ms_poles ms_ring_poles(const ms_paths *paths, const ms_path *ring) {
    const double *lon = paths->x + ring->start, *lat = paths->y + ring->start;
    double turns = lon[ring->count - 1] - lon[0], area = 0; /* between it and the equator */
    if (fabs(turns) < M_PI)
        return (ms_poles){ring->inverted, ring->inverted};
    for (size_t i = 1; i < ring->count; i++)
        area += (lon[i] - lon[i - 1]) * sin((lat[i] + lat[i - 1]) / 2);
    bool north = (area * turns > 0) != ring->inverted;
    return (ms_poles){north, !north};
}
