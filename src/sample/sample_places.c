#include "sample/sample_places.h"

#include "core/error.h"
#include "region/weights/weights.h"
#include "settings/settings.h"
#include "support/lot.h"

#include <stdlib.h>

/* One place, or several that one stands for. */
typedef struct pool {
    size_t chosen;
    double weight, features;
} pool;

static void add_pool(ms_sampler *s, const ms_covered *places, pool p) {
    const ms_valued_point *place = places->point[p.chosen];
    ms_sample *sample =
        ms_add_sample(s, place->lon, place->lat, places->x[p.chosen], places->y[p.chosen]);
    sample->interior = true;
    sample->feature = place->feature;
    sample->people = (float)(p.weight / s->samples->places_inside.weight);
    if (!s->region->weights->is_density)
        sample->places = (float)(p.features / (double)s->samples->places_inside.count);
}

/*
 * Each place has a chance to stand for its cell in proportion to its weight, so that means are
 * unbiased.
 */
static void join_pool(pool *cell, pool p) {
    double lot = ms_lot(p.chosen);
    cell->weight += p.weight;
    cell->features += p.features;
    cell->chosen = lot * cell->weight < p.weight ? p.chosen : cell->chosen;
}

/* The weight of the feature whose places start at `first`. */
static double feature_weight(const ms_covered *places, size_t first) {
    double weight = 0;
    for (size_t i = first;
         i < places->count && places->point[i]->feature == places->point[first]->feature; i++)
        weight += places->point[i]->value;
    return weight;
}

static bool starts_feature(const ms_covered *places, size_t i) {
    return i == 0 || places->point[i]->feature != places->point[i - 1]->feature;
}

/* If they are many, one stands for all those in its cell of the grid. */
static bool add_places(ms_sampler *s, const ms_covered *places) {
    int side = places->count > 10 * (size_t)s->cover.mask.size ? s->cover.mask.size / s->stride : 0;
    pool *cells = calloc((size_t)side * side + 1, sizeof *cells);
    if (!cells)
        return false;
    if (side > 0 && !s->region->weights->is_density && ms_setting(s->settings, "meet"))
        ms_warn(s->settings, "the places are so many that close neighbours are judged together, "
                             "mostly at the largest; the share of places is only an estimate");
    double whole = 0;
    for (size_t i = 0; i < places->count; i++) {
        whole = starts_feature(places, i) ? feature_weight(places, i) : whole;
        pool own = {i, places->point[i]->value, places->point[i]->value / whole};
        if (side > 0)
            join_pool(&cells[ms_sampler_cell(s, places->x[i], places->y[i], side)], own);
        else
            add_pool(s, places, own);
    }
    for (int cell = 0; cell < side * side; cell++)
        if (cells[cell].weight > 0)
            add_pool(s, places, cells[cell]);
    free(cells);
    return true;
}

modster_status ms_sample_places(ms_sampler *s) {
    ms_covered places;
    ms_samples *samples = s->samples;
    bool good = ms_point_set_covered(&s->region->weights->places, &s->cover,
                                     samples->has_area && s->margin == 0, &places);
    for (size_t i = 0; i < places.count; i++) {
        samples->places_inside.weight += places.point[i]->value;
        samples->places_inside.count += starts_feature(&places, i);
    }
    good = good && add_places(s, &places);
    ms_covered_free(&places);
    return good && !samples->failed ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
