#include "region/terrain_gaps.h"

#include "core/error.h"
#include "sample/samples.h"
#include "settings/settings.h"
#include "terrain/heights.h"
#include "terrain/whereabouts.h"

#include <math.h>

/* Up to this share of a region may lack terrain, as islets often do. */
#define MOST_BARE 0.01

/* The shore of the Dead Sea is at about -430 m. */
#define LOWEST_LAND (-600)

/* Where the raster is, for a message that it is not where the region is. */
static ms_whereabouts middle_of(ms_raster *raster) {
    double x = raster->width / 2.0, y = raster->height / 2.0;
    ms_raster_places(raster, 1, &x, &y);
    return isfinite(x + y) ? ms_whereabouts_at(x, y) : (ms_whereabouts){"no place on the globe"};
}

static modster_status judge_gaps(const ms_vicinity *around, const ms_samples *samples,
                                 ms_heights *ground) {
    size_t no_geoid = 0;
    for (size_t i = 0; i < samples->count; i++)
        no_geoid +=
            isnan(ms_geoid_at(&ground->geoid, samples->at[i].lon, samples->at[i].lat)) ? 1 : 0;
    bool geoid = 2 * no_geoid > samples->bare.count || !ground->dem;
    const char *source = geoid ? ground->geoid.source : ground->source,
               *what = geoid ? "geoid" : "terrain";
    ms_whereabouts where = ms_whereabouts_of(samples->bare.bounds);
    if (samples->bare.count == samples->count && !geoid)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.300s: the terrain misses all of the region, which lies at %s; "
                       "its own middle is at %s",
                       source, where.text, middle_of(&ground->dem->raster).text);
    if (samples->bare.share > MOST_BARE)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.300s: the %s misses %.3g%% of the region, within %s; extend it, "
                       "fill its voids or cut the region down",
                       source, what, 100 * samples->bare.share, where.text);
    ms_warn(around->settings,
            "%s: the %s misses a little of the region, within %s, where a map is measured "
            "at the nearest heights",
            source, what, where.text);
    return MODSTER_OK;
}

modster_status ms_check_terrain_gaps(const ms_vicinity *around, modster_region *region) {
    ms_heights *ground = region->ground;
    ms_samples samples;
    modster_status status = ms_sample_region(region, &around->chart, around->own_margin, 1024,
                                             around->settings, &samples);
    if (status == MODSTER_OK && samples.bare.count > 0)
        status = judge_gaps(around, &samples, ground);
    const ms_sample *lowest = samples.at;
    for (const ms_sample *s = samples.at; status == MODSTER_OK && s < samples.at + samples.count;
         s++) {
        lowest = s->height < lowest->height ? s : lowest;
        if (ground->dem && s->area > 0 && ms_dem_at(ground->dem, s->lon, s->lat).filled)
            ground->filled_share += s->area;
    }
    if (status == MODSTER_OK && ground->dem && lowest->height < LOWEST_LAND &&
        ms_is_earth(around->datum))
        ms_warn(around->settings,
                "%s goes down to %.0f m at %s, below any land; the distortion there is "
                "that on the sea floor",
                ground->source, lowest->height, ms_whereabouts_at(lowest->lon, lowest->lat).text);
    ms_samples_free(&samples);
    return status;
}
