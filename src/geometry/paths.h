/* Rings, lines and sets of points, end to end in arrays. */
#ifndef MS_PATHS_H
#define MS_PATHS_H

#include <modster/region.h>

typedef struct ms_path {
    modster_path_kind kind;
    size_t start, count;
    size_t feature; /* which of a file's features it is part of */
    bool inverted;  /* a ring whose inside is not the usual side; see ms_ring_poles() */
} ms_path;

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_paths {
    size_t count, vertex_count;
    ms_path *path;
    double *x, *y;
    double *z; /* only if has_z was set while it was empty; NaN where a vertex has none */
    bool has_z, failed;
} ms_paths;

static inline bool ms_is_ring(const ms_path *path) {
    return path->kind == MODSTER_OUTER_RING || path->kind == MODSTER_HOLE;
}

void ms_paths_begin(ms_paths *paths, modster_path_kind kind);
void ms_paths_add(ms_paths *paths, double x, double y);
void ms_paths_add_with_z(ms_paths *paths, double x, double y, double z);

/* Adds the vertices of a path of `from` to the last path. */
void ms_paths_add_all(ms_paths *paths, const ms_paths *from, const ms_path *path);

/* Moves all the paths of `from` to the end, and leaves it empty. */
void ms_paths_join(ms_paths *paths, ms_paths *from);

/* Closes the last path, if it is a ring that is open. */
void ms_paths_end(ms_paths *paths);

void ms_paths_free(ms_paths *paths);

/* Some of the paths, from `first` on. It shares their arrays, so it must not grow or be freed. */
static inline ms_paths ms_paths_view(const ms_paths *paths, const ms_path *first, size_t count) {
    return (ms_paths){.count = count, .path = (ms_path *)first, .x = paths->x, .y = paths->y};
}

/* The rectangle that holds every vertex, in the paths' own coordinates. */
modster_bounds ms_paths_extent(const ms_paths *paths);

/* 2 if there is a polygon, 1 if there is a line, 0 if there is a point, and else -1. */
int ms_paths_dimension(const ms_paths *paths);

/* The length of the edge between two vertices: in the plane, or at most, on the unit sphere. */
typedef double ms_span(const ms_paths *paths, size_t i, size_t j);
ms_span ms_plane_span, ms_sphere_span;

double ms_paths_length(const ms_paths *paths, ms_span *span);

/* A copy with no edge longer than step. */
ms_paths ms_paths_densified(const ms_paths *paths, ms_span *span, double step);

/* The rest take longitudes and latitudes. */

/* A copy without the vertices that are within gap of the last one kept. */
ms_paths ms_paths_thinned(const ms_paths *paths, double gap);

/*
 * Makes longitudes run on across the antimeridian, so that each edge goes the way it was meant.
 * `flat` says that the paths may have been drawn on a flat map of longitude and latitude.
 */
void ms_paths_unwrap(ms_paths *paths, bool flat);

typedef struct ms_poles {
    bool north, south;
} ms_poles;

/*
 * The poles inside a ring. One that goes round the globe holds the pole on its smaller side, and
 * any other holds none. If it is inverted, it holds the others.
 */
ms_poles ms_ring_poles(const ms_paths *paths, const ms_path *ring);

#endif
