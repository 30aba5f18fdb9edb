/*
 * A polygon is sliced along meridians, at its vertices and at the mesh's columns. Each slice is
 * then a stack of trapezia, which its middle meridian measures. So the pieces
 * and the whole come from one sum, and nothing is too small, thin or remote to count. No chart is
 * used, since a polygon round the far side of the globe would be inside out on it.
 */
#include "region/weights/mesh.h"

#include "geometry/inside.h"
#include "support/array.h"

#include <math.h>

#define TURN (2 * M_PI)

/* Radians. The midpoint rule is good to 20 ppm over this much latitude. */
#define LONGEST_RISE 0.02

enum {
    ACROSS = 256,           /* cells across the region */
    MOST_ROWS = 2 * ACROSS, /* the flattest bodies need more than ACROSS */
    LEAST_SLICES = 48,      /* a polygon with more vertices than its size calls for is */
    MOST_SLICES = 1024      /* sliced at only some of them */
};

ms_mesh ms_mesh_over(const ms_vicinity *around) {
    const ms_chart *chart = &around->chart;
    double radius = 1.05 * around->near_radius, half = 0, x, y;
    double south = chart->lat_0, north = chart->lat_0;
    for (int i = 0; i < 360; i++) {
        double lon, lat;
        if (modster_inverse(chart->map, radius * cos(i * TURN / 360), radius * sin(i * TURN / 360),
                            &lon, &lat) != MODSTER_OK)
            continue;
        half = fmax(half, fabs(remainder(lon - chart->lon_0, TURN)));
        south = fmin(south, lat);
        north = fmax(north, lat);
    }
    for (int sign = -1; sign <= 1; sign += 2) {
        if (ms_chart_forward(chart, 0, sign * M_PI_2, &x, &y) && hypot(x, y) < radius) {
            *(sign < 0 ? &south : &north) = sign * M_PI_2;
            half = M_PI;
        }
    }
    double step = 2 * ms_chart_angle(around->near_radius) / ACROSS;
    int columns = (int)ceil(2 * half * cos(fmax(0, fmax(south, -north))) / step);
    int rows = (int)fmin(MOST_ROWS, ceil((north - south) / step));
    return (ms_mesh){.es = chart->es,
                     .box = {chart->lon_0 - half, south, chart->lon_0 + half, north},
                     .step = step,
                     .columns = columns,
                     .rows = rows,
                     .width = 2 * half / columns,
                     .height = (north - south) / rows};
}

/* From 0 to a turn. */
static double east_of(double west, double lon) {
    return lon - west - TURN * floor((lon - west) / TURN);
}

bool ms_mesh_meets_box(const ms_mesh *mesh, modster_bounds box) {
    const modster_bounds *own = &mesh->box;
    return box.south <= own->north && box.north >= own->south &&
           (east_of(own->west, box.west) <= own->east - own->west ||
            east_of(box.west, own->west) <= box.east - box.west);
}

static modster_bounds box_of(const ms_paths *paths, const ms_path *ring) {
    const ms_paths alone = ms_paths_view(paths, ring, 1);
    modster_bounds box = ms_paths_extent(&alone);
    ms_poles held = ms_ring_poles(paths, ring);
    return (modster_bounds){box.west, held.south ? -M_PI_2 : box.south,
                            held.north || held.south ? box.west + TURN
                                                     : fmin(box.east, box.west + TURN),
                            held.north ? M_PI_2 : box.north};
}

bool ms_mesh_meets(const ms_mesh *mesh, const ms_paths *feature) {
    for (const ms_path *path = feature->path; path < feature->path + feature->count; path++)
        if (ms_is_ring(path) && ms_mesh_meets_box(mesh, box_of(feature, path)))
            return true;
    return false;
}

typedef struct slicer {
    const ms_mesh *mesh;
    ms_point_set *pieces;
    modster_bounds box; /* of the polygon */
    double *cuts;       /* in order, east of the box's west; slice i follows cut i */
    size_t cut_count;
    double area;
    /* The column of cells that is being summed, of which only some rows have anything: */
    int first_row, end_row;
    struct cell {
        double area, lon, lat; /* the last two are moments */
    } * cells;
} slicer;

static void add_cut(slicer *s, double east) {
    s->pieces->failed = s->pieces->failed || !MS_GROW(s->cuts, s->cut_count);
    if (!s->pieces->failed)
        s->cuts[s->cut_count++] = fmin(east, s->box.east - s->box.west);
}

static void choose_cuts(slicer *s, const ms_paths *polygon) {
    const ms_mesh *l = s->mesh;
    double span = s->box.east - s->box.west, start = east_of(s->box.west, l->box.west);
    add_cut(s, 0);
    add_cut(s, span);
    size_t most = (size_t)fmin(MOST_SLICES, LEAST_SLICES + 4 * span / l->width);
    for (size_t i = 0; i < polygon->vertex_count; i += 1 + polygon->vertex_count / most)
        add_cut(s, east_of(s->box.west, polygon->x[i]));
    for (int turn = -1; turn <= 0; turn++) {
        double west = start + turn * TURN;
        int first = (int)fmin(l->columns + 1, fmax(0, ceil(-west / l->width)));
        for (int i = first; i <= l->columns && west + i * l->width < span; i++)
            add_cut(s, west + i * l->width);
    }
    if (s->pieces->failed)
        return;
    ms_sort_numbers(s->cuts, s->cut_count);
    /* In a sliver, rounding could have the two edges at a vertex both cross, or neither. */
    size_t kept = 1;
    for (size_t i = 1; i < s->cut_count; i++)
        if (s->cuts[i] > s->cuts[kept - 1] + 1e-13)
            s->cuts[kept++] = s->cuts[i];
    s->cut_count = kept;
}

static double middle_of(const slicer *s, size_t slice) {
    return (s->cuts[slice] + s->cuts[slice + 1]) / 2;
}

/* dA = cos phi / (1 - e^2 sin^2 phi)^2 dphi dlambda, but for a constant factor. */
static double area_between(double es, double south, double north) {
    int parts = (int)ceil((north - south) / LONGEST_RISE);
    double area = 0;
    for (int i = 0; i < parts; i++) {
        double rise = (north - south) / parts, c = cos(south + (i + 0.5) * rise);
        double w = 1 - es * (1 - c * c);
        area += rise * c / (w * w);
    }
    return area;
}

static void add_trapezium(slicer *s, size_t slice, bool on_mesh, double south, double north) {
    const ms_mesh *l = s->mesh;
    double width = s->cuts[slice + 1] - s->cuts[slice];
    s->area += width * area_between(l->es, south, north);
    if (!on_mesh || north <= l->box.south || south >= l->box.north)
        return;
    int first = (int)fmax(0, (south - l->box.south) / l->height);
    int end = (int)fmin(l->rows, ceil((north - l->box.south) / l->height));
    for (int row = first; row < end; row++) {
        double low = fmax(south, l->box.south + row * l->height);
        double high = fmin(north, l->box.south + (row + 1) * l->height);
        double area = width * area_between(l->es, low, high);
        s->cells[row].area += area;
        s->cells[row].lon += area * middle_of(s, slice);
        s->cells[row].lat += area * (low + high) / 2;
    }
    s->first_row = first < s->first_row ? first : s->first_row;
    s->end_row = end > s->end_row ? end : s->end_row;
}

static void end_column(slicer *s) {
    for (int row = s->first_row; row < s->end_row; row++) {
        struct cell c = s->cells[row];
        if (c.area > 0)
            ms_point_set_add(s->pieces, (ms_valued_point){s->box.west + c.lon / c.area,
                                                          c.lat / c.area, (float)c.area, 0});
        s->cells[row] = (struct cell){0};
    }
    s->first_row = MOST_ROWS;
    s->end_row = 0;
}

static void sum_slices(slicer *s, ms_inside *polygon) {
    const ms_mesh *l = s->mesh;
    double latest = -1;
    for (size_t slice = 0; slice + 1 < s->cut_count; slice++) {
        const double *ends, middle = s->box.west + middle_of(s, slice);
        double column = floor(east_of(l->box.west, middle) / l->width);
        if (column != latest)
            end_column(s);
        latest = column;
        for (size_t i = 0, count = ms_inside_spans(polygon, middle, &ends); i < count; i++)
            add_trapezium(s, slice, column < l->columns, ends[2 * i], ends[2 * i + 1]);
    }
    end_column(s);
}

/* An outer ring and its holes. Edges are cut, as a slice that tapers or twists is measured badly.
 */
static void cut_polygon(slicer *s, const ms_paths *rings, double length) {
    double step = fmin(length / 12, fmax(s->mesh->step, length / 256));
    ms_paths polygon = ms_paths_densified(rings, ms_plane_span, step);
    s->pieces->failed |= polygon.failed;
    s->box = box_of(rings, rings->path);
    s->cut_count = 0;
    choose_cuts(s, &polygon);
    ms_inside *inside = ms_inside_on_sphere(rings);
    s->pieces->failed |= !inside;
    if (!s->pieces->failed)
        sum_slices(s, inside);
    ms_inside_destroy(inside);
    ms_paths_free(&polygon);
}

double ms_mesh_cut(const ms_mesh *mesh, const ms_paths *feature, ms_point_set *pieces) {
    struct cell cells[MOST_ROWS] = {0};
    slicer s = {.mesh = mesh, .pieces = pieces, .first_row = MOST_ROWS, .cells = cells};
    double perimeter = 0;
    for (size_t first = 0, end = 1; first < feature->count; first = end++) {
        while (end < feature->count && feature->path[end].kind == MODSTER_HOLE)
            end++;
        const ms_paths rings = ms_paths_view(feature, feature->path + first, end - first);
        double length = ms_is_ring(rings.path) ? ms_paths_length(&rings, ms_plane_span) : 0;
        if (length > 0)
            cut_polygon(&s, &rings, length);
        perimeter += length;
    }
    free(s.cuts);
    /* Rounding gives a ring that doubles back on itself a width of some nanometres. */
    return s.area > 1e-14 * perimeter ? s.area : 0;
}
