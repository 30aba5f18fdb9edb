#include "terrain/dem.h"

#include "core/error.h"
#include "input/request.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "terrain/grid_plan.h"
#include "terrain/tiles.h"
#include "terrain/whereabouts.h"

#include <math.h>

#define NEAR_CELLS 16e6
#define FAR_CELLS 1e6
#define FAR_CELLS_READ 1e8

void ms_possible_heights(const ms_datum *datum, float *low, float *high) {
    *low = ms_is_earth(datum) ? -11100 : (float)(-datum->a / 2);
    *high = ms_is_earth(datum) ? 9000 : (float)(datum->a / 2);
}

ms_lookup ms_dem_at(ms_dem *dem, double lon, double lat) {
    ms_raster_cells(&dem->raster, 1, &lon, &lat);
    ms_lookup found = ms_grid_at(&dem->near, lon, lat);
    return found.held || dem->window.reach > 0 ? found : ms_grid_at(&dem->far, lon, lat);
}

void ms_dem_free(ms_dem *dem) {
    ms_grid_free(&dem->near);
    ms_grid_free(&dem->far);
    ms_raster_free(&dem->raster);
}

static modster_status set_unit(const ms_vicinity *around, const char *path, double given,
                               ms_raster *raster) {
    const char *name = GDALGetRasterUnitType(GDALGetRasterBand(raster->dataset, 1));
    double own = ms_length_unit(name), of_crs = fabs(raster->crs.height_unit);
    if (given == 0 && own > 0 && of_crs > 0 && fabs(own / of_crs - 1) > 1e-4)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "its band says that its heights are in %.40s, but its CRS has "
                       "another unit; say which with --height-unit",
                       name);
    if (given == 0 && own == 0 && of_crs == 0 && *name && !EQUAL(name, "unknown"))
        return MS_FAIL(MODSTER_BAD_REGION,
                       "its values are in \"%.40s\", which is no unit of height that "
                       "is known; name one with --height-unit",
                       name);
    raster->unit = ms_height_unit(&(ms_read_request){.source = path,
                                                     .height_unit = given,
                                                     .settings = around->settings,
                                                     .account = around->account},
                                  own, &raster->crs);
    return MODSTER_OK;
}

/* Absurd heights in the region stop the work; beside it, they are voids. */
static modster_status judge_cells(const ms_vicinity *around, const char *path,
                                  const ms_point_set *absurd, const ms_point_set *filled,
                                  ms_dem *dem) {
    if (absurd->count == 0 && filled->count == 0)
        return MODSTER_OK;
    ms_cover cover;
    ms_covered bad = {0}, voids = {0};
    bool exactly = ms_paths_dimension(around->paths) == 2;
    bool good = ms_cover_create(around->paths, &around->chart, around->own_margin, 1024, &cover);
    if (good && !exactly)
        ms_cover_widen(&cover);
    good = good && ms_point_set_covered(absurd, &cover, exactly, &bad) &&
           ms_point_set_covered(filled, &cover, exactly, &voids);
    modster_status status = good ? MODSTER_OK : MS_OUT_OF_MEMORY();
    dem->voids_filled = voids.count;
    if (good && bad.count > 0)
        status = MS_FAIL(
            MODSTER_BAD_REGION,
            "it has an absurd height of %.6g m at %s%s; if that marks a void, declare it with "
            "gdal_edit.py -a_nodata, and if the unit is not the metre, give --height-unit",
            bad.point[0]->value, ms_whereabouts_at(bad.point[0]->lon, bad.point[0]->lat).text,
            bad.count > 1 ? ", and others" : "");
    else if (good && absurd->count > 0)
        ms_warn(around->settings,
                "%s has absurd heights beside the region, such as %.6g m at %s, which "
                "were taken for voids",
                path, absurd->at->value, ms_whereabouts_at(absurd->at->lon, absurd->at->lat).text);
    ms_covered_free(&bad);
    ms_covered_free(&voids);
    ms_cover_free(&cover);
    return status;
}

/* A void is small as far as 3 cells from its rim, or 1% of the region's diameter if that is more.
 */
static int fill_depth(const ms_vicinity *around, const ms_grid *grid) {
    double diameter = 2 * around->datum->a * ms_chart_angle(around->chart.radius);
    return grid->cell_size > 0
               ? (int)fmin(100, fmax(3, diameter / 100 / grid->cell_size / grid->stride))
               : 3;
}

static void warn_of_zeros(const ms_vicinity *around, const char *path, const ms_dem *dem) {
    if (dem->zeros.voided > 0)
        ms_account_add(around->account, "left_out", "zeros, as voids");
    if (dem->zeros.voided > 0 && dem->zero_rule == MS_ZEROS_BY_RIM)
        ms_warn(around->settings,
                "%s has zeros amid high ground, which were taken for voids; if they are real "
                "heights, give --dem-zeros real",
                path);
    if (dem->zeros.doubtful > 0)
        ms_warn(around->settings,
                "%s has zeros beside much higher ground, which were taken for the sea; if they "
                "mark voids, give --dem-zeros void",
                path);
}

/* A zero that is a void is no hollow. */
static void drop_voided_peaks(ms_dem *dem, ms_point_set *peaks) {
    size_t kept = 0;
    for (size_t i = 0; i < peaks->count; i++)
        if (peaks->at[i].value != 0 ||
            !isnan(ms_dem_at(dem, peaks->at[i].lon, peaks->at[i].lat).value))
            peaks->at[kept++] = peaks->at[i];
    peaks->count = kept;
}

static modster_status read_near(const ms_vicinity *around, const char *path, ms_dem *dem,
                                ms_point_set *peaks) {
    ms_point_set absurd = {0}, filled = {0};
    ms_reading reading = {"reading the terrain", .peaks = peaks, .absurd = &absurd};
    ms_possible_heights(around->datum, &reading.low, &reading.high);
    modster_status status = ms_grid_plan(around, &dem->raster, MS_NEAR, NEAR_CELLS, &dem->near)
                                ? ms_grid_read(around, &dem->raster, &reading, &dem->near)
                                : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && !ms_void_zeros(&dem->near, dem->zero_rule, &dem->zeros))
        status = MS_OUT_OF_MEMORY();
    if (dem->zeros.voided > 0)
        drop_voided_peaks(dem, peaks);
    warn_of_zeros(around, path, dem);
    if (status == MODSTER_OK &&
        !ms_grid_fill_voids(&dem->near, fill_depth(around, &dem->near), &filled))
        status = MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK) {
        ms_place_points(&dem->raster, &filled);
        status = judge_cells(around, path, &absurd, &filled, dem);
    }
    ms_point_set_free(&absurd);
    ms_point_set_free(&filled);
    return status;
}

/* This only fills in the corners of a picture, so it is left out if it would take long. */
static modster_status read_far(const ms_vicinity *around, ms_dem *dem) {
    ms_reading reading = {.stage = "reading the terrain nearby"};
    ms_possible_heights(around->datum, &reading.low, &reading.high);
    ms_grid *far = &dem->far;
    if (!ms_grid_plan(around, &dem->raster, MS_FAR, FAR_CELLS, far))
        return MS_OUT_OF_MEMORY();
    if ((double)far->tile_count * MS_TILE * MS_TILE * far->stride * far->stride > FAR_CELLS_READ &&
        GDALGetOverviewCount(GDALGetRasterBand(dem->raster.dataset, 1)) == 0)
        ms_grid_free(far);
    modster_status status = ms_grid_read(around, &dem->raster, &reading, far);
    return status != MODSTER_OK || dem->zeros.voided == 0 ||
                   ms_void_zeros(far, dem->zero_rule, &(ms_zeros){0})
               ? status
               : MS_OUT_OF_MEMORY();
}

static bool has_zero_at(const ms_grid *grid, double column, double row, bool voided) {
    for (int k = 0, index; k < 9; k++) {
        const ms_tile *tile =
            ms_grid_cell(grid, (int)((column - grid->left) / grid->stride) + k % 3 - 1,
                         (int)((row - grid->top) / grid->stride) + k / 3 - 1, &index);
        if (tile && tile->zero[index] && (!voided || isnan(tile->value[index])))
            return true;
    }
    return false;
}

/* A small window shows too little of a rim, so a rough grid of the whole model judges its zeros. */
static modster_status judge_zeros_at(const ms_vicinity *around, const ms_reading *reading,
                                     ms_dem *dem, double column, double row) {
    ms_zero_rule rule = dem->zero_rule;
    modster_status status = MODSTER_OK;
    if (rule == MS_ZEROS_BY_RIM && dem->window.reach < dem->raster.width) {
        if (!dem->far.tiles && has_zero_at(&dem->near, column, row, false)) {
            status = ms_grid_plan_window(&dem->raster, 0, 0, 1e12, 4 * FAR_CELLS, &dem->far)
                         ? ms_grid_read(around, &dem->raster, reading, &dem->far)
                         : MS_OUT_OF_MEMORY();
            if (status == MODSTER_OK && !ms_void_zeros(&dem->far, rule, &dem->zeros))
                status = MS_OUT_OF_MEMORY();
        }
        rule = dem->far.tiles && has_zero_at(&dem->far, column, row, true) ? MS_ZEROS_VOID
                                                                           : MS_ZEROS_REAL;
    }
    return status != MODSTER_OK || ms_void_zeros(&dem->near, rule, &dem->zeros)
               ? status
               : MS_OUT_OF_MEMORY();
}

modster_status ms_dem_move(const ms_vicinity *around, ms_dem *dem, double lon, double lat) {
    double column = lon, row = lat;
    ms_raster_cells(&dem->raster, 1, &column, &row);
    if (!(fabs(column) + fabs(row) < 1e10) || ms_window_serves(&dem->window, column, row))
        return MODSTER_OK;
    ms_point_set absurd = {0}, filled = {0};
    ms_reading reading = {"reading the terrain", .absurd = &absurd};
    ms_possible_heights(around->datum, &reading.low, &reading.high);
    const char *path = dem->raster.name;
    modster_status status =
        ms_window_read(around, &dem->raster, &reading, column, row, &dem->window, &dem->near);
    reading.absurd = NULL;
    if (status == MODSTER_OK && dem->near.tiles)
        status = judge_zeros_at(around, &reading, dem, column, row);
    if (status == MODSTER_OK && !ms_grid_fill_voids(&dem->near, 3, &filled))
        status = MS_OUT_OF_MEMORY();
    if (!dem->warned && absurd.count > 0)
        ms_warn(around->settings,
                "%s has absurd heights, such as %.6g m at %s, which were taken for voids; if the "
                "unit is not the metre, give --height-unit",
                path, absurd.at->value, ms_whereabouts_at(absurd.at->lon, absurd.at->lat).text);
    if (!dem->warned)
        warn_of_zeros(around, path, dem);
    dem->warned |= absurd.count + dem->zeros.voided + dem->zeros.doubtful > 0;
    ms_point_set_free(&absurd);
    ms_point_set_free(&filled);
    return ms_blame_source(status, path);
}

modster_status ms_dem_open(const ms_vicinity *around, const char *path, double unit, ms_dem *dem,
                           ms_point_set *peaks) {
    int rule = MS_ZEROS_BY_RIM;
    char *name = NULL;
    ms_account_add(around->account, "source", "%s", path);
    modster_status status = ms_setting_choice(around->settings, "dem-zeros",
                                              (const char *const[]){"void", "real", NULL}, &rule);
    *dem = (ms_dem){.zero_rule = (ms_zero_rule)rule};
    if (status != MODSTER_OK || (status = ms_join_tiles(around->settings, around->gdal,
                                                        around->account, &name)) != MODSTER_OK)
        return status;
    status = ms_raster_open(name, NULL, around->gdal, &dem->raster);
    dem->raster.name = path;
    free(name);
    if (status == MODSTER_OK)
        status = ms_raster_join(&dem->raster, around->frame, around->settings);
    if (status == MODSTER_OK)
        status = set_unit(around, path, unit, &dem->raster);
    if (ms_is_anywhere(around))
        return ms_blame_source(status, path);
    if (status == MODSTER_OK)
        status = read_near(around, path, dem, peaks);
    if (status == MODSTER_OK)
        status = read_far(around, dem);
    ms_raster_close(&dem->raster);
    return ms_blame_source(status, path);
}
