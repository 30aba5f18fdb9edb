#include "terrain/terrain.h"

#include "core/error.h"
#include "input/shapes.h"
#include "sample/samples.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <math.h>
#include <stdlib.h>

/* Up to this share of a region may lack terrain, as islets often do. */
#define MOST_BARE 0.01

/* The shore of the Dead Sea is at about -430 m. */
#define LOWEST_LAND (-600)

void ms_ground_destroy(ms_ground *ground) {
    if (!ground)
        return;
    if (ground->dem)
        ms_dem_free(ground->dem);
    free(ground->dem);
    ms_z_surface_destroy(ground->surface);
    ms_geoid_free(&ground->geoid);
    ms_spots_free(&ground->peaks);
    pthread_mutex_destroy(&ground->lock);
    free(ground->source);
    free(ground);
}

double ms_ground_cell(const ms_ground *ground) {
    return ground && ground->dem ? ground->dem->near.cell_size * ground->dem->near.stride : 0;
}

static ms_whereabouts point_at(double lon, double lat) {
    lon = remainder(lon, 2 * M_PI);
    return ms_whereabouts_of((modster_bounds){lon, lat, lon, lat});
}

static modster_status take_z_values(const ms_surroundings *around, ms_ground *ground) {
    const ms_paths *paths = &around->region->paths;
    float low, high;
    ms_possible_heights(&around->region->datum, &low, &high);
    size_t lacking = 0, zeros = 0, first = 0;
    for (size_t i = 0; i < paths->vertex_count; i++) {
        first = isnan(paths->z[i]) && !lacking++ ? i : first;
        zeros += paths->z[i] == 0;
        if (paths->z[i] < low || paths->z[i] > high || paths->z[i] == MS_NO_HEIGHT)
            return MS_FAIL(MODSTER_BAD_REGION,
                           "the region has an absurd Z value of %.6g m at %s; if the "
                           "unit is not the metre, give --height-unit",
                           paths->z[i], point_at(paths->x[i], paths->y[i]).text);
        ms_spots_add(&ground->peaks, (ms_spot){paths->x[i], paths->y[i], (float)paths->z[i], 0});
    }
    if (lacking == paths->vertex_count)
        return MS_FAIL(MODSTER_BAD_REGION, "the region has no Z values, which --height z needs");
    if (lacking > 0)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "the region has no Z value at %zu of its vertices, the first at %s", lacking,
                       point_at(paths->x[first], paths->y[first]).text);
    if (zeros == paths->vertex_count)
        ms_warn(around->settings,
                "all of the region's Z values are 0, as in a file that has no real ones");
    ground->source = strdup("the region's Z values");
    ground->surface = ms_z_surface_create(paths, &around->chart);
    return ground->surface && !ground->peaks.failed ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status take_constant(const ms_surroundings *around, double unit, ms_ground *ground) {
    float low, high;
    ms_possible_heights(&around->region->datum, &low, &high);
    modster_status status =
        ms_setting_lengths(around->settings, "height", unit > 0 ? unit : 1, 1, &ground->constant);
    if (status == MODSTER_OK &&
        (ground->constant < low || ground->constant > high || ground->constant == MS_NO_HEIGHT))
        return ms_bad_setting(around->settings, "height", "no ground is at that height, in metres");
    ground->source = ms_format("one height of %.10g m", ground->constant);
    return status;
}

/* Where the raster is, for a message that it is not where the region is. */
static ms_whereabouts middle_of(ms_raster *raster) {
    double x = raster->width / 2.0, y = raster->height / 2.0;
    ms_raster_places(raster, 1, &x, &y);
    return isfinite(x + y) ? point_at(x, y) : (ms_whereabouts){"no place on the globe"};
}

static modster_status judge_gaps(const ms_surroundings *around, const ms_samples *samples,
                                 ms_ground *ground) {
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

static modster_status check_coverage(const ms_surroundings *around, ms_ground *ground) {
    ms_samples samples;
    modster_status status = ms_sample_region(around->region, &around->chart, around->own_margin,
                                             1024, around->settings, &samples);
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
        ms_is_earth(&around->region->datum))
        ms_warn(around->settings,
                "%s goes down to %.0f m at %s, below any land; the distortion there is "
                "that on the sea floor",
                ground->source, lowest->height, point_at(lowest->lon, lowest->lat).text);
    ms_samples_free(&samples);
    return status;
}

/* The peaks become heights above the ellipsoid. */
static void raise_peaks(ms_ground *ground) {
    ms_spots *peaks = &ground->peaks;
    size_t kept = 0;
    for (size_t i = 0; i < peaks->count; i++) {
        ms_spot peak = peaks->at[i];
        peak.value += (float)ms_geoid_at(&ground->geoid, peak.lon, peak.lat);
        if (!isnan(peak.value))
            peaks->at[kept++] = peak;
    }
    peaks->count = kept;
}

modster_status ms_ground_open(const ms_surroundings *around, double height_unit,
                              const ms_file_crs *crs, modster_region *region) {
    const char *path = ms_setting(around->settings, "dem");
    ms_ground *ground = region->ground = calloc(1, sizeof *ground);
    if (!ground)
        return MS_OUT_OF_MEMORY();
    pthread_mutex_init(&ground->lock, NULL);
    modster_status status;
    if (path) {
        ground->source = strdup(path);
        ground->dem = calloc(1, sizeof *ground->dem);
        status = ground->dem ? ms_dem_open(around, path, height_unit, ground->dem, &ground->peaks)
                             : MS_OUT_OF_MEMORY();
    } else {
        status = region->paths.has_z ? take_z_values(around, ground)
                                     : take_constant(around, height_unit, ground);
    }
    if (status != MODSTER_OK)
        return status;
    const ms_file_crs unknown = {0};
    status = ms_geoid_open(around,
                           path              ? &ground->dem->raster.crs
                           : ground->surface ? crs
                                             : &unknown,
                           &ground->geoid);
    if (status != MODSTER_OK || !ground->source)
        return ground->source ? status : MS_OUT_OF_MEMORY();
    raise_peaks(ground);
    return check_coverage(around, ground);
}
