/* ms_sample_places(): the weighted places that lie within the margin. */
#include "core/error.h"
#include "region/weights/weights.h"
#include "sample/sampler.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static void add_place(ms_sampler *s, const ms_covered *places, size_t i, double weight) {
    ms_sample *sample =
        ms_add_sample(s, places->point[i]->lon, places->point[i]->lat, places->x[i], places->y[i]);
    sample->interior = true;
    sample->people = (float)(weight / s->samples->places_inside.weight);
}

/*
 * One place stands for all those in its cell. Each has a chance in proportion to its weight, so
 * that means are unbiased; the multiples of the golden ratio serve as lots, so that runs agree.
 */
static bool add_one_in_each_cell(ms_sampler *s, const ms_covered *places) {
    int side = s->cover.mask.size / s->stride;
    struct {
        double weight;
        size_t chosen;
    } *cells = calloc((size_t)side * side, sizeof *cells);
    if (!cells)
        return false;
    for (size_t i = 0; i < places->count; i++) {
        ms_sample at = {.x = (float)(places->x[i] / s->samples->radius),
                        .y = (float)(places->y[i] / s->samples->radius)};
        int cell = ms_sample_cell(&at, side);
        double weight = places->point[i]->value, lot = (uint32_t)(i * 2654435769U) / 0x1p32;
        cells[cell].weight += weight;
        if (lot * cells[cell].weight < weight)
            cells[cell].chosen = i;
    }
    for (int cell = 0; cell < side * side; cell++)
        if (cells[cell].weight > 0)
            add_place(s, places, cells[cell].chosen, cells[cell].weight);
    free(cells);
    return true;
}

modster_status ms_sample_places(ms_sampler *s) {
    ms_covered places;
    ms_samples *samples = s->samples;
    bool good = ms_point_set_covered(&s->region->weights->places, &s->cover,
                                     s->samples->has_area && s->margin == 0, &places);
    for (size_t i = 0; i < places.count; i++) {
        samples->places_inside.weight += places.point[i]->value;
        samples->places_inside.count +=
            i == 0 || places.point[i]->feature != places.point[i - 1]->feature;
    }
    if (places.count > 10 * (size_t)s->cover.mask.size)
        good = add_one_in_each_cell(s, &places);
    else
        for (size_t i = 0; i < places.count; i++)
            add_place(s, &places, i, places.point[i]->value);
    ms_covered_free(&places);
    if (!good || samples->failed)
        return MS_OUT_OF_MEMORY();
    if (samples->places_inside.count == 0)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.300s: none of its weight lies in the region; check its CRS "
                       "and the order of its coordinates, or give a margin",
                       s->region->weights->source);
    return MODSTER_OK;
}
