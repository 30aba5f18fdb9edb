/* ms_spread_features() */
#include "region/weights/weights.h"

#include "core/error.h"
#include "settings/settings.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { ACROSS = 256 }; /* places across the region, where a polygon covers it */

typedef struct spreader {
    const ms_surroundings *around;
    double step; /* between places, on the chart */
    ms_spots *places;
    unsigned feature;
    double weight;
} spreader;

static void add(spreader *s, double lon, double lat, double share) {
    float weight = (float)fmin(s->weight * share, FLT_MAX);
    if (weight > 0)
        ms_spots_add(s->places, (ms_spot){lon, lat, weight, s->feature});
}

/*
 * The area of a polygon within a square, by a grid of nodes. If `whole` is not 0, each node becomes
 * a place, with its share of that area.
 */
static double visit_nodes(spreader *s, ms_paths *plane, const double middle[2], double half,
                          int size, double whole) {
    ms_mask mask = ms_mask_create(size, half * (size - 1) / size);
    ms_paths moved = ms_paths_thinned(plane, 0);
    for (size_t i = 0; i < moved.vertex_count; i++) {
        moved.x[i] -= middle[0];
        moved.y[i] -= middle[1];
    }
    s->places->failed |= !mask.in || moved.failed || !ms_mask_paint_polygons(&mask, &moved);
    double area = 0;
    for (int i = 0; mask.in && i < size * size; i++) {
        double x = middle[0] + ms_mask_place(&mask, i % size),
               y = middle[1] + ms_mask_place(&mask, i / size);
        double side = mask.spacing / ms_base_scale(x, y), lon, lat;
        area += mask.in[i] ? side * side : 0;
        if (mask.in[i] && whole > 0 &&
            modster_inverse(s->around->chart.map, x, y, &lon, &lat) == MODSTER_OK)
            add(s, lon, lat, side * side / whole);
    }
    ms_paths_free(&moved);
    free(mask.in);
    return area;
}

/* Returns false if it is too thin to hold a node. */
static bool spread_over_area(spreader *s, const ms_paths *feature) {
    double radius = s->around->near_radius;
    ms_paths plane = ms_paths_densified(
        feature, ms_sphere_span,
        fmax(radius / 50, ms_paths_length(feature, ms_sphere_span) / 1e4 + 1e-12));
    s->places->failed |= plane.failed;
    ms_chart_forward_all(&s->around->chart, plane.vertex_count, plane.x, plane.y);
    modster_bounds box = ms_paths_extent(&plane);
    double half = fmax(box.east - box.west, box.north - box.south) / 2, area = 0;
    const double middle[] = {(box.west + box.east) / 2, (box.south + box.north) / 2};
    /* On the chart, a polygon round the far side of the globe would seem to hold the region. */
    bool elsewhere = box.west > radius || box.east < -radius || box.south > radius ||
                     box.north < -radius || !(half < 20);
    if (!elsewhere && half > 0) {
        int size = (int)fmin(ACROSS, 2 + ceil(2 * half / s->step));
        area = visit_nodes(s, &plane, middle, half, size, 0);
        if (area > 0 && half <= radius)
            visit_nodes(s, &plane, middle, half, size, area);
        else if (area > 0)
            visit_nodes(s, &plane, (double[]){0, 0}, radius, ACROSS, area);
    }
    ms_paths_free(&plane);
    return elsewhere || area > 0;
}

/* Returns false if it has no length. */
static bool spread_along_lines(spreader *s, const ms_paths *feature) {
    double length = ms_paths_length(feature, ms_sphere_span);
    if (!(length > 0))
        return false;
    ms_paths cut = ms_paths_densified(feature, ms_sphere_span, fmax(s->step, length / 1e4));
    s->places->failed |= cut.failed;
    length = ms_paths_length(&cut, ms_sphere_span);
    for (const ms_path *path = cut.path; path < cut.path + cut.count; path++)
        for (size_t i = path->start + 1;
             path->kind != MODSTER_POINTS && i < path->start + path->count; i++)
            add(s, (cut.x[i - 1] + cut.x[i]) / 2, (cut.y[i - 1] + cut.y[i]) / 2,
                ms_sphere_span(&cut, i - 1, i) / length);
    ms_paths_free(&cut);
    return true;
}

static void spread(spreader *s, const ms_paths *feature) {
    int dimension = ms_paths_dimension(feature);
    if ((dimension == 2 && spread_over_area(s, feature)) ||
        (dimension >= 1 && spread_along_lines(s, feature)))
        return;
    const ms_path *last = &feature->path[feature->count - 1];
    size_t first = feature->path->start, end = last->start + last->count;
    for (size_t i = first; i < end; i++)
        add(s, feature->x[i], feature->y[i], 1 / (double)(end - first));
}

modster_status ms_spread_features(const ms_surroundings *around, const ms_shapes *shapes,
                                  ms_weights *weights) {
    const ms_paths *all = &shapes->paths;
    spreader s = {around, 2 * around->near_radius / ACROSS, &weights->places, 0, 0};
    modster_status status = MODSTER_OK;
    for (size_t first = 0, end = 0; first < all->count && status == MODSTER_OK; first = end) {
        size_t feature = all->path[first].feature;
        while (end < all->count && all->path[end].feature == feature)
            end++;
        s.feature = (unsigned)feature;
        s.weight = shapes->weights[feature];
        if (s.weight == 0)
            continue;
        spread(&s, &(ms_paths){
                       .count = end - first, .path = all->path + first, .x = all->x, .y = all->y});
        if (++weights->feature_count % 200 == 0)
            status = ms_progress(around->settings, "spreading the weights",
                                 (double)first / (double)all->count);
    }
    if (status == MODSTER_OK && weights->feature_count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "all of its weights are 0");
    return status;
}
