/*
 * Every question is put along a line: a meridian of the sphere, or a row of the plane. A ring that
 * holds a pole is closed by an edge along that pole, so each polygon crosses any line an even
 * number of times. Edges are filed in bins by the lines that they cross, so a question meets few.
 */
#include "geometry/inside.h"

#include "support/array.h"

#include <math.h>

#define TURN (2 * M_PI)

enum { MOST_BINS = 65536 };

/* It crosses the lines from line[0] up to, but not at, line[1]. */
typedef struct edge {
    double line[2], along[2];
    size_t polygon;
} edge;

struct ms_inside {
    bool on_sphere, failed;
    double origin; /* lines are counted from here; on the sphere, up to a turn */
    double only;   /* the one line that will be asked about, or NaN */
    size_t count, bins;
    edge *edges;
    double reach, run; /* the last line that any edge meets, and the sum of their widths */
    size_t *start;     /* of each bin in `filed`, and then the end of the last */
    unsigned *filed;   /* in each bin, in the order of the polygons */
    double *ends;
};

static double turns_to(const ms_inside *in, double line) {
    return in->on_sphere ? floor((line - in->origin) / TURN) : 0;
}

static double from_origin(const ms_inside *in, double line) {
    return line - in->origin - TURN * turns_to(in, line);
}

static bool crosses(const edge *e, double line) {
    return e->line[0] <= line && line < e->line[1];
}

static double crossing(const edge *e, double line) {
    return e->along[0] +
           (line - e->line[0]) / (e->line[1] - e->line[0]) * (e->along[1] - e->along[0]);
}

static void keep(ms_inside *in, edge e) {
    if (!(e.line[0] < e.line[1]) || !(isnan(in->only) || crosses(&e, in->only)))
        return;
    in->failed = in->failed || !MS_GROW(in->edges, in->count);
    if (!in->failed)
        in->edges[in->count++] = e;
    in->reach = e.line[1] > in->reach ? e.line[1] : in->reach;
    in->run += e.line[1] - e.line[0];
}

/* On the sphere, an edge is cut wherever it passes the origin's meridian. */
static void add_edge(ms_inside *in, edge e) {
    if (!isfinite(e.line[0] + e.line[1] + e.along[0] + e.along[1]))
        return;
    if (e.line[0] > e.line[1])
        e = (edge){{e.line[1], e.line[0]}, {e.along[1], e.along[0]}, e.polygon};
    edge piece = {{from_origin(in, e.line[0]), TURN}, {e.along[0], 0}, e.polygon};
    for (int turn = (int)turns_to(in, e.line[0]), last = (int)turns_to(in, e.line[1]); turn < last;
         turn++) {
        piece.along[1] = crossing(&e, in->origin + (turn + 1) * TURN);
        keep(in, piece);
        piece = (edge){{0, TURN}, {piece.along[1], 0}, e.polygon};
    }
    piece.line[1] = from_origin(in, e.line[1]);
    piece.along[1] = e.along[1];
    keep(in, piece);
}

static void add_ring(ms_inside *in, const ms_paths *paths, const ms_path *ring, size_t polygon) {
    const double *line = (in->on_sphere ? paths->x : paths->y) + ring->start;
    const double *along = (in->on_sphere ? paths->y : paths->x) + ring->start;
    size_t last = ring->count - 1;
    for (size_t i = 0; i < last; i++)
        add_edge(in, (edge){{line[i], line[i + 1]}, {along[i], along[i + 1]}, polygon});
    ms_poles held = in->on_sphere ? ms_ring_poles(paths, ring) : (ms_poles){0};
    double pole = held.north ? M_PI_2 : -M_PI_2;
    add_edge(in, held.north != held.south
                     ? (edge){{line[last], line[0]}, {pole, pole}, polygon}
                     : (edge){{line[last], line[0]}, {along[last], along[0]}, polygon});
    for (int side = -1; side <= 1 && held.north && held.south; side += 2)
        keep(in, (edge){{0, TURN}, {side * M_PI_2, side * M_PI_2}, polygon});
}

static size_t bin_of(const ms_inside *in, double line) {
    double bin = line / in->reach * (double)in->bins;
    return bin >= (double)in->bins ? in->bins - 1 : bin > 0 ? (size_t)bin : 0;
}

/* There are as many bins as leave an edge in five at most, on average. */
static bool file_edges(ms_inside *in) {
    double count = (double)in->count;
    in->bins = (size_t)fmax(1, fmin(fmin(count, MOST_BINS), 4 * count * in->reach / in->run));
    size_t *start = in->start = calloc(in->bins + 1, sizeof *start), fullest = 0;
    if (!start)
        return false;
    for (const edge *e = in->edges; e < in->edges + in->count; e++)
        for (size_t bin = bin_of(in, e->line[0]); bin <= bin_of(in, e->line[1]); bin++)
            start[bin]++;
    for (size_t bin = 0; bin <= in->bins; bin++) {
        fullest = start[bin] > fullest ? start[bin] : fullest;
        start[bin] += bin > 0 ? start[bin - 1] : 0;
    }
    in->filed = malloc((start[in->bins] + 1) * sizeof *in->filed);
    in->ends = malloc((fullest + 1) * sizeof *in->ends);
    for (size_t i = in->count; in->filed && i-- > 0;)
        for (size_t bin = bin_of(in, in->edges[i].line[0]); bin <= bin_of(in, in->edges[i].line[1]);
             bin++)
            in->filed[--start[bin]] = (unsigned)i;
    return in->filed && in->ends;
}

static ms_inside *create(const ms_paths *paths, bool on_sphere, double only) {
    ms_inside *in = calloc(1, sizeof *in);
    if (!in)
        return NULL;
    modster_bounds box = ms_paths_extent(paths);
    *in = (ms_inside){on_sphere, .origin = on_sphere ? box.west : box.south};
    in->only = from_origin(in, only);
    for (size_t p = 0, polygon = 0; p < paths->count; p++) {
        polygon += paths->path[p].kind == MODSTER_OUTER_RING;
        if (ms_is_ring(&paths->path[p]))
            add_ring(in, paths, &paths->path[p], polygon);
    }
    if (!in->failed && file_edges(in))
        return in;
    ms_inside_destroy(in);
    return NULL;
}

ms_inside *ms_inside_on_sphere(const ms_paths *paths) {
    return create(paths, true, NAN);
}

ms_inside *ms_inside_on_plane(const ms_paths *paths) {
    return create(paths, false, NAN);
}

void ms_inside_destroy(ms_inside *in) {
    if (!in)
        return;
    free(in->edges);
    free(in->start);
    free(in->filed);
    free(in->ends);
    free(in);
}

/* Off the round longitudes, where rounding could leave a gap between the two ends of a band. */
static double nudged(double lon) {
    return lon + 1.234e-12;
}

bool ms_inside_holds(const ms_inside *in, double x, double y) {
    double line = from_origin(in, in->on_sphere ? nudged(x) : y);
    double along = in->on_sphere ? fmax(-M_PI_2 + 1e-12, fmin(y, M_PI_2 - 1e-12)) : x;
    size_t bin = bin_of(in, line), polygon = 0;
    bool odd = false;
    for (size_t i = in->start[bin]; i < in->start[bin + 1]; i++) {
        const edge *e = &in->edges[in->filed[i]];
        if (odd && e->polygon != polygon)
            break;
        polygon = e->polygon;
        odd ^= crosses(e, line) && crossing(e, line) > along;
    }
    return odd;
}

bool ms_paths_hold(const ms_paths *paths, double lon, double lat) {
    ms_inside *in = create(paths, true, nudged(lon));
    bool held = in && ms_inside_holds(in, lon, lat);
    ms_inside_destroy(in);
    return held;
}

size_t ms_inside_spans(ms_inside *in, double line, const double **ends) {
    line = from_origin(in, line);
    size_t bin = bin_of(in, line), count = 0, done = 0;
    for (size_t i = in->start[bin], end = in->start[bin + 1]; i < end; i++) {
        const edge *e = &in->edges[in->filed[i]];
        if (crosses(e, line))
            in->ends[count++] = crossing(e, line);
        if (i + 1 == end || in->edges[in->filed[i + 1]].polygon != e->polygon) {
            ms_sort_numbers(in->ends + done, count - done);
            done = count -= count % 2;
        }
    }
    *ends = in->ends;
    return count / 2;
}
