#include "sample/sampling.h"

#include "core/error.h"
#include "region/weights/weights.h"
#include "sample/sample_region.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/round_figure.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { DETAIL = 2048 }; /* see ms_sample_region() */

/* The greatest distance between two vertices, nearly: from the first to the farthest, and on. */
static double diameter(const modster_region *region) {
    const double *lon = region->paths.x, *lat = region->paths.y;
    double most = 0;
    for (size_t pass = 0, farthest = 0; pass < 2; pass++) {
        for (size_t i = 0, from = farthest; i < region->paths.vertex_count; i++) {
            double north = sin((lat[i] - lat[from]) / 2), east = sin((lon[i] - lon[from]) / 2);
            double haversine = north * north + cos(lat[from]) * cos(lat[i]) * east * east;
            farthest = haversine > most ? i : farthest;
            most = fmax(most, haversine);
        }
    }
    return 2 * region->datum.a * asin(sqrt(fmin(most, 1)));
}

/*
 * A fiftieth of the length to either side holds a fit steady beside its line, and costs little
 * along it. It is rounded to 1, 2 or 5 times a power of ten, and is at least 500 m on the Earth.
 */
static double corridor(const modster_region *region) {
    return ms_round_figure(fmax(diameter(region) / 50, region->datum.a / 12000));
}

modster_status ms_margin_of(const modster_region *region, const modster_settings *settings,
                            ms_margin *margin) {
    bool by_default = !ms_setting(settings, "margin") && ms_paths_dimension(&region->paths) < 2;
    *margin = (ms_margin){by_default ? corridor(region) : 0, by_default};
    modster_status status = ms_setting_lengths(settings, "margin", 1000, 1, &margin->metres);
    if (status == MODSTER_OK && margin->metres < 0)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the margin must be 0 or more");
    return status;
}

void ms_sampling_free(ms_sampling *sampling) {
    if (!sampling->shared) {
        ms_samples_free(&sampling->samples);
        modster_map_destroy(sampling->chart.map);
    }
    *sampling = (ms_sampling){0};
}

static void destroy(ms_sampling *kept) {
    ms_sampling_free(kept);
    free(kept);
}

/* If another thread was first, or memory has run out, the sampling stays its caller's own. */
static void offer(modster_region *region, ms_sampling *sampling) {
    ms_sampling *kept = malloc(sizeof *kept), *none = NULL;
    if (kept)
        *kept = *sampling;
    region->destroy_sampling = destroy;
    sampling->shared = kept && atomic_compare_exchange_strong(&region->sampling, &none, kept);
    if (!sampling->shared)
        free(kept);
}

modster_status ms_sampling_share(const modster_region *region, ms_margin margin,
                                 const modster_settings *settings, ms_sampling *sampling) {
    const ms_sampling *kept = region->sampling;
    if (kept && kept->margin.metres == margin.metres) {
        *sampling = (ms_sampling){region, margin, kept->chart, kept->samples, .shared = true};
        return MODSTER_OK;
    }
    *sampling = (ms_sampling){.region = region, .margin = margin};
    modster_status status = ms_chart_create(&region->paths, region->datum.a, region->datum.es,
                                            margin.metres, &sampling->chart);
    if (status == MODSTER_OK)
        status = ms_sample_region(region, &sampling->chart, margin.metres,
                                  region->detail ? region->detail : DETAIL, settings,
                                  &sampling->samples);
    if (status == MODSTER_OK)
        offer((modster_region *)region, sampling);
    return status;
}

modster_status ms_sampling_create(const modster_region *region, ms_margin margin,
                                  const modster_settings *settings, ms_sampling *sampling) {
    modster_status status = ms_sampling_share(region, margin, settings, sampling);
    if (status == MODSTER_OK && region->weights && !region->is_part &&
        sampling->samples.places_inside.count == 0)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.300s: none of its weight lies in the region; check its CRS "
                       "and the order of its coordinates, or give a margin",
                       region->weights->source);
    return status;
}
