#include "measure/places.h"

#include "core/error.h"
#include "measure/band.h"
#include "measure/projector.h"
#include "region/region.h"
#include "region/weights/weights.h"

#include <math.h>
#include <stdlib.h>

static int by_feature(const void *one, const void *other) {
    const ms_sample *a = one, *b = other;
    return a->feature != b->feature ? (a->feature > b->feature) - (a->feature < b->feature)
           : a->lon != b->lon       ? (a->lon > b->lon) - (a->lon < b->lon)
                                    : (a->lat > b->lat) - (a->lat < b->lat);
}

static int heaviest_first(const void *one, const void *other) {
    const ms_ranked_place *a = one, *b = other;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
           : a->lon != b->lon     ? (a->lon > b->lon) - (a->lon < b->lon)
                                  : (a->lat > b->lat) - (a->lat < b->lat);
}

/* Of one feature's samples, the nearest to their centre of weight. */
static const ms_sample *middle_of(const ms_sample *first, const ms_sample *end, double *people) {
    double x = 0, y = 0, least = HUGE_VAL;
    *people = 0;
    for (const ms_sample *s = first; s < end; s++) {
        *people += s->people;
        x += (double)s->people * s->x;
        y += (double)s->people * s->y;
    }
    const ms_sample *middle = first;
    for (const ms_sample *s = first; s < end; s++) {
        double gap = hypot(s->x - x / *people, s->y - y / *people);
        middle = gap < least ? s : middle;
        least = fmin(least, gap);
    }
    return middle;
}

static ms_ranked_place place_of(const ms_sampling *sampling, ms_projector *projector,
                                const ms_sample *first, const ms_sample *end) {
    double people, least, greatest;
    const ms_sample *s = middle_of(first, end, &people);
    ms_projector_scales(projector, 1, &s->lon, &s->lat, &least, &greatest);
    double low = least * exp(s->ground) - 1, high = greatest * exp(s->ground) - 1;
    char *const *names = sampling->region->weights->names;
    return (ms_ranked_place){names ? names[s->feature] : NULL, s->lon, s->lat,
                             people * sampling->samples.places_inside.weight,
                             high > -low ? high : low};
}

modster_status ms_rank_places(const modster_crs *crs, const ms_sampling *sampling,
                              ms_ranked_places *places) {
    *places = (ms_ranked_places){0};
    ms_samples peopled = {0};
    for (size_t i = 0; i < sampling->samples.count; i++)
        if (ms_part_of(&sampling->samples.at[i], MS_PLACES) > 0)
            ms_samples_add(&peopled, sampling->samples.at[i]);
    if (peopled.count == 0)
        return peopled.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
    qsort(peopled.at, peopled.count, sizeof *peopled.at, by_feature);
    ms_projector *projector = NULL;
    places->at = malloc(peopled.count * sizeof *places->at);
    modster_status status = places->at && !peopled.failed
                                ? ms_projector_create(crs, sampling->region, &projector)
                                : MS_OUT_OF_MEMORY();
    for (size_t first = 0, end = 0; status == MODSTER_OK && first < peopled.count; first = end) {
        while (end < peopled.count && peopled.at[end].feature == peopled.at[first].feature)
            end++;
        places->at[places->count++] =
            place_of(sampling, projector, peopled.at + first, peopled.at + end);
    }
    if (status == MODSTER_OK)
        qsort(places->at, places->count, sizeof *places->at, heaviest_first);
    ms_projector_destroy(projector);
    ms_samples_free(&peopled);
    return status;
}
