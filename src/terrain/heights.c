#include "terrain/heights.h"

#include "core/error.h"
#include "input/request.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/text_buffer.h"
#include "terrain/whereabouts.h"

#include <math.h>
#include <stdlib.h>

void ms_heights_destroy(ms_heights *heights) {
    if (!heights)
        return;
    if (heights->dem)
        ms_dem_free(heights->dem);
    free(heights->dem);
    ms_z_surface_destroy(heights->surface);
    ms_geoid_free(&heights->geoid);
    ms_point_set_free(&heights->peaks);
    free(heights->source);
    free(heights);
}

double ms_heights_cell(const ms_heights *heights) {
    return heights && heights->dem ? heights->dem->near.cell_size * heights->dem->near.stride : 0;
}

static modster_status take_z_values(const ms_vicinity *around, ms_heights *heights) {
    const ms_paths *paths = around->paths;
    float low, high;
    ms_possible_heights(around->datum, &low, &high);
    size_t lacking = 0, zeros = 0, first = 0;
    for (size_t i = 0; i < paths->vertex_count; i++) {
        first = isnan(paths->z[i]) && !lacking++ ? i : first;
        zeros += paths->z[i] == 0;
        if (paths->z[i] < low || paths->z[i] > high || paths->z[i] == MS_NO_HEIGHT)
            return MS_FAIL(MODSTER_BAD_REGION,
                           "the region has an absurd Z value of %.6g m at %s; if the "
                           "unit is not the metre, give --height-unit",
                           paths->z[i], ms_whereabouts_at(paths->x[i], paths->y[i]).text);
        ms_point_set_add(&heights->peaks,
                         (ms_valued_point){paths->x[i], paths->y[i], (float)paths->z[i], 0});
    }
    if (lacking == paths->vertex_count)
        return MS_FAIL(MODSTER_BAD_REGION, "the region has no Z values, which --height z needs");
    if (lacking > 0)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "the region has no Z value at %zu of its vertices, the first at %s", lacking,
                       ms_whereabouts_at(paths->x[first], paths->y[first]).text);
    if (zeros == paths->vertex_count)
        ms_warn(around->settings,
                "all of the region's Z values are 0, as in a file that has no real ones");
    heights->source = strdup("the region's Z values");
    heights->surface = ms_z_surface_create(paths, &around->chart);
    return heights->surface && !heights->peaks.failed ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status take_constant(const ms_vicinity *around, double unit, ms_heights *heights) {
    float low, high;
    ms_possible_heights(around->datum, &low, &high);
    modster_status status =
        ms_setting_lengths(around->settings, "height", unit > 0 ? unit : 1, 1, &heights->constant);
    if (status == MODSTER_OK &&
        (heights->constant < low || heights->constant > high || heights->constant == MS_NO_HEIGHT))
        return ms_bad_setting(around->settings, "height", "no ground is at that height, in metres");
    heights->source = ms_format("one height of %.10g m", heights->constant);
    return status;
}

/* The peaks become heights above the ellipsoid. */
static void raise_peaks(ms_heights *heights) {
    ms_point_set *peaks = &heights->peaks;
    size_t kept = 0;
    for (size_t i = 0; i < peaks->count; i++) {
        ms_valued_point peak = peaks->at[i];
        peak.value += (float)ms_geoid_at(&heights->geoid, peak.lon, peak.lat);
        if (!isnan(peak.value))
            peaks->at[kept++] = peak;
    }
    peaks->count = kept;
}

modster_status ms_heights_open(const ms_vicinity *around, double height_unit,
                               const ms_file_crs *crs, ms_heights **opened) {
    const char *path = ms_setting(around->settings, "dem");
    ms_heights *heights = *opened = calloc(1, sizeof *heights);
    if (!heights)
        return MS_OUT_OF_MEMORY();
    heights->anywhere = ms_is_anywhere(around) ? around : NULL;
    modster_status status;
    if (path) {
        size_t others = 0;
        while (ms_setting_at(around->settings, "dem", others + 1))
            others++;
        heights->source = others ? ms_format("%s and %zu more", path, others) : strdup(path);
        heights->dem = calloc(1, sizeof *heights->dem);
        status = heights->dem && heights->source ? ms_dem_open(around, heights->source, height_unit,
                                                               heights->dem, &heights->peaks)
                                                 : MS_OUT_OF_MEMORY();
    } else {
        status = around->paths->has_z ? take_z_values(around, heights)
                                      : take_constant(around, height_unit, heights);
    }
    if (status != MODSTER_OK)
        return status;
    const ms_file_crs unknown = {0};
    status = ms_geoid_open(around,
                           path               ? &heights->dem->raster.crs
                           : heights->surface ? crs
                                              : &unknown,
                           &heights->geoid);
    if (status != MODSTER_OK || !heights->source)
        return heights->source ? status : MS_OUT_OF_MEMORY();
    raise_peaks(heights);
    return MODSTER_OK;
}

static double height_at(ms_heights *heights, double lon, double lat) {
    if (!isfinite(lon + lat))
        return NAN;
    double height = heights->dem       ? ms_dem_at(heights->dem, lon, lat).value
                    : heights->surface ? ms_z_surface_at(heights->surface, lon, lat)
                                       : heights->constant;
    return isnan(height) ? NAN : height + ms_geoid_at(&heights->geoid, lon, lat);
}

static modster_status move_to(ms_heights *heights, double lon, double lat) {
    modster_status status =
        heights->dem ? ms_dem_move(heights->anywhere, heights->dem, lon, lat) : MODSTER_OK;
    return status == MODSTER_OK ? ms_geoid_move(heights->anywhere, &heights->geoid, lon, lat)
                                : status;
}

modster_status ms_heights_at(ms_heights *heights, size_t count, const double *lon,
                             const double *lat, double *height) {
    modster_status status = MODSTER_OK;
    if (heights)
        ms_lock_take(&heights->lock);
    for (size_t i = 0; i < count && status == MODSTER_OK; i++) {
        if (heights && heights->anywhere)
            status = move_to(heights, lon[i], lat[i]);
        height[i] = !heights ? 0 : status == MODSTER_OK ? height_at(heights, lon[i], lat[i]) : NAN;
    }
    if (heights)
        ms_lock_release(&heights->lock);
    return status;
}
