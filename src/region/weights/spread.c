#include "region/weights/spread.h"

#include "core/error.h"
#include "region/weights/mesh.h"
#include "settings/settings.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef struct spreader {
    ms_mesh mesh;
    ms_point_set pieces; /* of the feature's polygons, with their areas */
    ms_point_set *places;
    unsigned feature;
    double weight;
} spreader;

static void add(spreader *s, double lon, double lat, double share) {
    float weight = (float)fmin(s->weight * share, FLT_MAX);
    if (weight > 0)
        ms_point_set_add(s->places, (ms_valued_point){lon, lat, weight, s->feature});
}

/* Returns false if it is too thin to have an area. */
static bool spread_over_area(spreader *s, const ms_paths *feature) {
    if (!ms_mesh_meets(&s->mesh, feature))
        return true;
    s->pieces.count = 0;
    double area = ms_mesh_cut(&s->mesh, feature, &s->pieces);
    s->places->failed |= s->pieces.failed;
    for (size_t i = 0; area > 0 && i < s->pieces.count; i++)
        add(s, s->pieces.at[i].lon, s->pieces.at[i].lat, s->pieces.at[i].value / area);
    return area > 0;
}

/* The edges of a very long line are longer than a step, and are cut again near the region. */
static void add_edge(spreader *s, const ms_paths *line, size_t end, double length) {
    const double *lon = line->x + end - 1, *lat = line->y + end - 1;
    const modster_bounds box = {fmin(lon[0], lon[1]), fmin(lat[0], lat[1]), fmax(lon[0], lon[1]),
                                fmax(lat[0], lat[1])};
    double span = ms_sphere_span(line, end - 1, end);
    int parts = ms_mesh_meets_box(&s->mesh, box) ? (int)ceil(span / s->mesh.step) : 0;
    for (int k = 0; k < parts; k++) {
        double t = (k + 0.5) / parts;
        add(s, lon[0] + t * (lon[1] - lon[0]), lat[0] + t * (lat[1] - lat[0]),
            span / parts / length);
    }
}

/* Returns false if it has no length. */
static bool spread_along_lines(spreader *s, const ms_paths *feature) {
    double length = ms_paths_length(feature, ms_sphere_span);
    if (!(length > 0))
        return false;
    ms_paths cut = ms_paths_densified(feature, ms_sphere_span, fmax(s->mesh.step, length / 1e4));
    s->places->failed |= cut.failed;
    length = ms_paths_length(&cut, ms_sphere_span);
    for (const ms_path *path = cut.path; path < cut.path + cut.count; path++)
        for (size_t i = path->start + 1;
             path->kind != MODSTER_POINTS && i < path->start + path->count; i++)
            add_edge(s, &cut, i, length);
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

modster_status ms_spread_features(const ms_vicinity *around, const ms_shapes *shapes,
                                  ms_point_set *places, size_t *count) {
    const ms_paths *all = &shapes->paths;
    spreader s = {.mesh = ms_mesh_over(around), .places = places};
    modster_status status = MODSTER_OK;
    for (size_t first = 0, end = 0; first < all->count && status == MODSTER_OK; first = end) {
        size_t feature = all->path[first].feature;
        while (end < all->count && all->path[end].feature == feature)
            end++;
        s.feature = (unsigned)feature;
        s.weight = shapes->weights[feature];
        if (s.weight == 0)
            continue;
        const ms_paths own = ms_paths_view(all, all->path + first, end - first);
        spread(&s, &own);
        if (++*count % 200 == 0)
            status = ms_progress(around->settings, "spreading the weights",
                                 (double)first / (double)all->count);
    }
    ms_point_set_free(&s.pieces);
    if (status == MODSTER_OK && *count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "all of its weights are 0");
    return status;
}
