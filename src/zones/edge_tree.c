#include "zones/edge_tree.h"

#include <math.h>
#include <stdlib.h>

enum { LEAF = 8 }; /* the most edges in a box that is not halved */

static modster_bounds both(modster_bounds a, modster_bounds b) {
    return (modster_bounds){fmin(a.west, b.west), fmin(a.south, b.south), fmax(a.east, b.east),
                            fmax(a.north, b.north)};
}

static modster_bounds fill(ms_edge_tree *tree, size_t node, size_t first, size_t end) {
    size_t middle = (first + end) / 2;
    modster_bounds box = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    if (end - first > LEAF)
        box = both(fill(tree, 2 * node, first, middle), fill(tree, 2 * node + 1, middle, end));
    for (size_t edge = first; end - first <= LEAF && edge < end; edge++) {
        const double *x = tree->rings->x + tree->start[edge];
        const double *y = tree->rings->y + tree->start[edge];
        box = both(box, (modster_bounds){x[0], y[0], x[0], y[0]});
        box = both(box, (modster_bounds){x[1], y[1], x[1], y[1]});
    }
    return tree->box[node] = box;
}

bool ms_edge_tree_create(const ms_paths *rings, ms_edge_tree *tree) {
    size_t vertices = 1;
    for (size_t i = 0; i < rings->count; i++)
        vertices += rings->path[i].count;
    *tree = (ms_edge_tree){rings, 0, malloc(vertices * sizeof *tree->start),
                           malloc((4 * vertices / LEAF + 2) * sizeof *tree->box)};
    if (!tree->start || !tree->box)
        return false;
    for (const ms_path *ring = rings->path; ring < rings->path + rings->count; ring++)
        for (size_t i = 1; i < ring->count; i++)
            tree->start[tree->count++] = ring->start + i - 1;
    fill(tree, 1, 0, tree->count);
    return true;
}

void ms_edge_tree_free(ms_edge_tree *tree) {
    free(tree->start);
    free(tree->box);
    *tree = (ms_edge_tree){0};
}

ms_nearest ms_nearest_to(double lon, double lat, double reach) {
    return (ms_nearest){.lon = lon, .lat = lat, .cos_lat = cos(lat), .distance2 = reach * reach};
}

static double beyond(double value, double low, double high) {
    return value < low ? low - value : value > high ? value - high : 0;
}

static double distance2_to(const modster_bounds *box, const ms_nearest *n) {
    double east = beyond(n->lon, box->west, box->east) * n->cos_lat;
    double north = beyond(n->lat, box->south, box->north);
    return east * east + north * north;
}

static void try_edge(const double *lon, const double *lat, ms_nearest *n) {
    double x = (lon[0] - n->lon) * n->cos_lat, y = lat[0] - n->lat;
    double dx = (lon[1] - lon[0]) * n->cos_lat, dy = lat[1] - lat[0];
    double along = -(x * dx + y * dy), length2 = dx * dx + dy * dy;
    double t = along <= 0 ? 0 : along >= length2 ? 1 : along / length2;
    x += t * dx;
    y += t * dy;
    if (x * x + y * y < n->distance2) {
        n->distance2 = x * x + y * y;
        n->east = x;
        n->north = y;
    }
}

static void descend(const ms_edge_tree *tree, size_t node, size_t first, size_t end,
                    ms_nearest *n) {
    if (distance2_to(&tree->box[node], n) >= n->distance2)
        return;
    if (end - first <= LEAF) {
        for (size_t edge = first; edge < end; edge++)
            try_edge(tree->rings->x + tree->start[edge], tree->rings->y + tree->start[edge], n);
        return;
    }
    const size_t cut[] = {first, (first + end) / 2, end};
    size_t near = distance2_to(&tree->box[2 * node + 1], n) < distance2_to(&tree->box[2 * node], n);
    descend(tree, 2 * node + near, cut[near], cut[near + 1], n);
    descend(tree, 2 * node + 1 - near, cut[1 - near], cut[2 - near], n);
}

bool ms_edge_tree_search(const ms_edge_tree *tree, ms_nearest *nearest) {
    double before = nearest->distance2;
    descend(tree, 1, 0, tree->count, nearest);
    return nearest->distance2 < before;
}
