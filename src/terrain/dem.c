#include "terrain/dem.h"

#include "core/error.h"
#include "input/shapes.h"
#include "settings/quantity.h"
#include "settings/settings.h"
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
    return found.held ? found : ms_grid_at(&dem->far, lon, lat);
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
    raster->unit = ms_height_unit(given, own, &raster->crs, path, around->settings);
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

static modster_status read_near(const ms_vicinity *around, const char *path, ms_dem *dem,
                                ms_point_set *peaks) {
    ms_point_set absurd = {0}, filled = {0};
    ms_reading reading = {"reading the terrain", .peaks = peaks, .absurd = &absurd};
    ms_possible_heights(around->datum, &reading.low, &reading.high);
    modster_status status = ms_grid_plan(around, &dem->raster, MS_NEAR, NEAR_CELLS, &dem->near)
                                ? ms_grid_read(around, &dem->raster, &reading, &dem->near)
                                : MS_OUT_OF_MEMORY();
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
    return ms_grid_read(around, &dem->raster, &reading, far);
}

modster_status ms_dem_open(const ms_vicinity *around, const char *path, double unit, ms_dem *dem,
                           ms_point_set *peaks) {
    *dem = (ms_dem){0};
    modster_status status = ms_raster_open(path, NULL, around->gdal, &dem->raster);
    if (status == MODSTER_OK)
        status = ms_raster_join(&dem->raster, around->frame, around->settings);
    if (status == MODSTER_OK)
        status = set_unit(around, path, unit, &dem->raster);
    if (status == MODSTER_OK)
        status = read_near(around, path, dem, peaks);
    if (status == MODSTER_OK)
        status = read_far(around, dem);
    ms_raster_close(&dem->raster);
    return ms_blame_source(status, path);
}
