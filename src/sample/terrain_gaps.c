#include "sample/terrain_gaps.h"

#include "core/error.h"
#include "region/open.h"
#include "sample/sample_region.h"
#include "sample/sampling.h"
#include "settings/settings.h"
#include "terrain/heights.h"
#include "terrain/whereabouts.h"

#include <math.h>

/* Up to this share of a region may lack terrain, as islets often do. */
#define MOST_BARE 0.01

/* And up to this share may lie on zeros that are voids, as where a mosaic lacks a tile. */
#define MOST_ON_ZEROS 0.5

/* The shore of the Dead Sea is at about -430 m. */
#define LOWEST_LAND (-600)

/* Where the raster is, for a message that it is not where the region is. */
static ms_whereabouts middle_of(ms_raster *raster) {
    double x = raster->width / 2.0, y = raster->height / 2.0;
    ms_raster_places(raster, 1, &x, &y);
    return isfinite(x + y) ? ms_whereabouts_at(x, y) : (ms_whereabouts){"no place on the globe"};
}

static modster_status judge_gaps(const modster_settings *settings, const ms_samples *samples,
                                 ms_heights *ground) {
    size_t no_geoid = 0;
    double on_zeros = 0;
    for (size_t i = 0; i < samples->count; i++) {
        const ms_sample *s = &samples->at[i];
        if (isnan(ms_geoid_at(&ground->geoid, s->lon, s->lat)))
            no_geoid++;
        else if (ground->dem && ms_dem_at(ground->dem, s->lon, s->lat).zero_void)
            on_zeros += s->area;
    }
    bool geoid = 2 * no_geoid > samples->bare.count || !ground->dem;
    const char *source = geoid ? ground->geoid.source : ground->source,
               *what = geoid ? "geoid" : "terrain";
    ms_whereabouts where = ms_whereabouts_of(samples->bare.bounds);
    if (samples->bare.count == samples->count && !geoid)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.300s: the terrain misses all of the region, which lies at %s; "
                       "its own middle is at %s",
                       source, where.text, middle_of(&ground->dem->raster).text);
    if (samples->bare.share - on_zeros > MOST_BARE || on_zeros > MOST_ON_ZEROS)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.300s: the %s misses %.3g%% of the region, within %s; extend it, "
                       "fill its voids or cut the region down",
                       source, what, 100 * samples->bare.share, where.text);
    if (samples->bare.share > MOST_BARE)
        ms_warn(settings,
                "%s: its voids of zeros cover %.3g%% of the region, within %s, and were filled "
                "with the nearest heights, so any hill or valley there is missed",
                ground->source, 100 * on_zeros, where.text);
    else
        ms_warn(settings,
                "%s: the %s misses a little of the region, within %s, where a map is measured "
                "at the nearest heights",
                source, what, where.text);
    return MODSTER_OK;
}

static modster_status judge(modster_region *region, const ms_samples *samples,
                            const modster_settings *settings) {
    ms_heights *ground = region->ground;
    modster_status status =
        samples->bare.count > 0 ? judge_gaps(settings, samples, ground) : MODSTER_OK;
    if (status != MODSTER_OK || !ground->dem)
        return status;
    ms_sample lowest = {0};
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++) {
        lowest = s->height < lowest.height ? *s : lowest;
        if (s->area > 0 && ms_dem_at(ground->dem, s->lon, s->lat).filled)
            ground->filled_share += s->area;
    }
    if (lowest.height < LOWEST_LAND && ms_is_earth(&region->datum))
        ms_warn(settings,
                "%s goes down to %.0f m at %s, below any land; the distortion there is "
                "that on the sea floor",
                ground->source, lowest.height, ms_whereabouts_at(lowest.lon, lowest.lat).text);
    return MODSTER_OK;
}

/* The job's own sampling serves, unless it has a margin, where heights may be missing. */
modster_status ms_check_terrain_gaps(modster_region *region, const modster_settings *settings) {
    enum { DETAIL = 1024 };
    if (!region->ground)
        return MODSTER_OK;
    ms_margin margin;
    ms_sampling whole = {0};
    ms_samples own = {0};
    if (ms_margin_of(region, settings, &margin) != MODSTER_OK)
        margin = (ms_margin){0}; /* the job will report it */
    modster_status status = ms_sampling_share(region, margin, settings, &whole);
    double least_margin = whole.chart.radius < 1e-6 ? 1e-6 * region->datum.a : 0;
    if (status == MODSTER_OK && margin.metres > 0)
        status = ms_sample_region(region, &whole.chart, least_margin, DETAIL, settings, &own);
    if (status == MODSTER_OK)
        status = judge(region, margin.metres > 0 ? &own : &whole.samples, settings);
    ms_samples_free(&own);
    ms_sampling_free(&whole);
    return status;
}

modster_status modster_region_open(const modster_settings *settings, modster_region **region) {
    modster_status status = ms_region_open(settings, NULL, region);
    return status == MODSTER_OK ? ms_region_finish(ms_check_terrain_gaps(*region, settings), region)
                                : status;
}
