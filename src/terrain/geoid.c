#include "terrain/geoid.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/gdal.h"
#include "engines/proj.h"
#include "input/request.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/text_buffer.h"
#include "terrain/grid_plan.h"
#include "terrain/whereabouts.h"

/* The Earth's geoid lies from 107 m below WGS 84 to 86 m above; old ellipsoids fit it less well. */
#define FARTHEST_FROM_WGS_84 107
#define FARTHEST 500

double ms_geoid_at(ms_geoid *geoid, double lon, double lat) {
    if (geoid->operation) {
        double x = remainder(lon, 2 * M_PI) / MS_DEGREE, y = lat / MS_DEGREE;
        PJ_COORD at =
            proj_coord(geoid->latitude_first ? y : x, geoid->latitude_first ? x : y, 0, HUGE_VAL);
        double height = proj_trans(geoid->operation, PJ_FWD, at).xyz.z;
        return isfinite(height) ? height : NAN;
    }
    if (geoid->raster.width == 0)
        return geoid->constant;
    ms_raster_cells(&geoid->raster, 1, &lon, &lat);
    return ms_grid_at(&geoid->grid, lon, lat).value;
}

void ms_geoid_free(ms_geoid *geoid) {
    free(geoid->source);
    ms_grid_free(&geoid->grid);
    ms_raster_free(&geoid->raster);
    proj_destroy(geoid->operation);
    ms_context_destroy(geoid->context);
    *geoid = (ms_geoid){0};
}

/* Its height in the middle of the outline, or else at the first vertex that has one; or NaN. */
static double in_the_middle(const ms_vicinity *around, ms_geoid *geoid) {
    double height =
        ms_is_anywhere(around) ? NAN : ms_geoid_at(geoid, around->chart.lon_0, around->chart.lat_0);
    for (size_t i = 0; isnan(height) && i < around->paths->vertex_count && i < 100; i++)
        height = ms_geoid_at(geoid, around->paths->x[i], around->paths->y[i]);
    return height;
}

/* Whether PROJ has a grid for the vertical CRS here: on the region's datum, or else on WGS 84. */
static bool use_proj(const ms_vicinity *around, PJ *vertical, ms_geoid *geoid) {
    static const char *const options[] = {"ALLOW_BALLPARK=NO", NULL};
    PJ_CONTEXT *context = geoid->context->proj;
    const char *const frames[] = {around->frame, "EPSG:4326"};
    for (int i = 0; vertical && !geoid->operation && i < 2; i++) {
        PJ *flat = proj_create(context, frames[i]);
        PJ *from = flat ? proj_create_compound_crs(context, "", flat, vertical) : NULL;
        PJ *to = from ? proj_crs_promote_to_3D(context, NULL, flat) : NULL;
        PJ *cs = to ? proj_crs_get_coordinate_system(context, flat) : NULL;
        const char *direction = "";
        if (cs &&
            proj_cs_get_axis_info(context, cs, 0, NULL, NULL, &direction, NULL, NULL, NULL, NULL))
            geoid->operation = proj_create_crs_to_crs_from_pj(context, from, to, NULL, options);
        geoid->latitude_first = strcmp(direction, "north") == 0;
        /* With no grid, some releases of PROJ leave the height as it is. */
        if (geoid->operation && !(fabs(in_the_middle(around, geoid)) > 0))
            geoid->operation = proj_destroy(geoid->operation);
        proj_destroy(cs);
        proj_destroy(to);
        proj_destroy(from);
        proj_destroy(flat);
    }
    if (geoid->operation)
        geoid->source = ms_format("PROJ's grid for %s", proj_get_name(vertical));
    return geoid->operation != NULL;
}

/* By a code, or by a name with or without its " height". Null if there is none. */
static PJ *vertical_crs_named(PJ_CONTEXT *context, const char *name) {
    const PJ_TYPE type = PJ_TYPE_VERTICAL_CRS;
    PJ *crs = STARTS_WITH_CI(name, "EPSG:") ? proj_create(context, name) : NULL;
    for (int i = 0; !crs && i < 2; i++) {
        PJ_OBJ_LIST *list =
            proj_create_from_name(context, "EPSG", CPLSPrintf("%.200s%s", name, i ? " height" : ""),
                                  &type, 1, 0, 1, NULL);
        crs = list && proj_list_get_count(list) ? proj_list_get(context, list, 0) : NULL;
        proj_list_destroy(list);
    }
    return crs && proj_get_type(crs) != type ? proj_destroy(crs) : crs;
}

/* The cells of the vicinity; or if that is anywhere, those round a column and row. */
static modster_status read_cells(const ms_vicinity *around, ms_geoid *geoid, double column,
                                 double row) {
    float farthest = ms_is_earth(around->datum) ? FARTHEST : (float)around->datum->a / 5;
    ms_point_set absurd = {0};
    const ms_reading reading = {"reading the geoid", -farthest, farthest, .absurd = &absurd};
    ms_raster *raster = &geoid->raster;
    modster_status status =
        ms_is_anywhere(around)
            ? ms_window_read(around, raster, &reading, column, row, &geoid->window, &geoid->grid)
        : ms_grid_plan(around, raster, MS_NEAR_AND_FAR, 2e6, &geoid->grid)
            ? ms_grid_read(around, raster, &reading, &geoid->grid)
            : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK && absurd.count > 0)
        status = MS_FAIL(MODSTER_BAD_REGION, "it is no geoid: it has a height of %.0f m at %s",
                         absurd.at->value, ms_whereabouts_at(absurd.at->lon, absurd.at->lat).text);
    ms_point_set_free(&absurd);
    return status;
}

modster_status ms_geoid_move(const ms_vicinity *around, ms_geoid *geoid, double lon, double lat) {
    if (!geoid->raster.dataset)
        return MODSTER_OK;
    ms_raster_cells(&geoid->raster, 1, &lon, &lat);
    return !(fabs(lon) + fabs(lat) < 1e10) || ms_window_serves(&geoid->window, lon, lat)
               ? MODSTER_OK
               : ms_blame_source(read_cells(around, geoid, lon, lat), geoid->raster.name);
}

static modster_status read_grid(const ms_vicinity *around, const char *path, ms_geoid *geoid) {
    ms_raster *raster = &geoid->raster;
    modster_status status = ms_raster_open(path, NULL, around->gdal, raster);
    if (status == MODSTER_OK) {
        double unit = ms_length_unit(GDALGetRasterUnitType(GDALGetRasterBand(raster->dataset, 1)));
        raster->unit = unit > 0 ? unit : 1;
        status = ms_raster_join(raster, around->frame, around->settings);
    }
    if (status == MODSTER_OK && !ms_is_anywhere(around)) {
        status = read_cells(around, geoid, 0, 0);
        ms_raster_close(raster);
    }
    geoid->source = strdup(path);
    return ms_blame_source(status, path);
}

static modster_status take_setting(const ms_vicinity *around, const char *text, ms_geoid *geoid) {
    const modster_settings *settings = around->settings;
    if (!ms_parse_lengths(text, 1, 1, &geoid->constant)) {
        geoid->source = ms_format("%g m", geoid->constant);
        return fabs(geoid->constant) > FARTHEST && ms_is_earth(around->datum)
                   ? ms_bad_setting(settings, "geoid",
                                    "the geoid lies within about %d m of the ellipsoid",
                                    FARTHEST_FROM_WGS_84)
                   : MODSTER_OK;
    }
    VSIStatBufL info;
    PJ *vertical =
        VSIStatL(text, &info) != 0 ? vertical_crs_named(geoid->context->proj, text) : NULL;
    modster_status status = MODSTER_OK;
    if (!vertical)
        status = read_grid(around, text, geoid);
    else if (!use_proj(around, vertical, geoid))
        status = MS_FAIL(MODSTER_BAD_REGION,
                         "PROJ has no grid installed for %.200s in this region; "
                         "projsync can fetch one, or give --geoid a file",
                         proj_get_name(vertical));
    proj_destroy(vertical);
    return status;
}

/* EGM96, which Debian installs with PROJ, shows what the assumption costs here. */
static void assume_none(const ms_vicinity *around, const PJ *vertical, ms_geoid *geoid) {
    PJ *egm96 = vertical_crs_named(geoid->context->proj, "EGM96");
    bool known = use_proj(around, egm96, geoid);
    double most = known ? 0 : FARTHEST_FROM_WGS_84;
    for (int i = 0; known && !ms_is_anywhere(around) && i < MS_FRAME_CELLS * MS_FRAME_CELLS; i += 7)
        if (around->near[i])
            most = fmax(most, fabs(ms_geoid_at(geoid, around->lon[i + i / MS_FRAME_CELLS],
                                               around->lat[i + i / MS_FRAME_CELLS])));
    most = known ? fmax(most, fabs(in_the_middle(around, geoid))) : most;
    geoid->cost = most / (around->datum->a * sqrt(1 - around->datum->es));
    geoid->operation = proj_destroy(geoid->operation);
    free(geoid->source);
    geoid->source = NULL;
    proj_destroy(egm96);
    ms_warn(around->settings,
            "%s%.200s, so the heights were taken to be above the ellipsoid; if they are above sea "
            "level, "
            "that costs up to %.1f ppm%s",
            vertical ? "PROJ has no geoid grid installed for " : "no geoid was given",
            vertical ? proj_get_name(vertical) : "", 1e6 * geoid->cost,
            known ? " here; give --geoid EGM96, a grid or a number"
                  : "; give --geoid a grid or a number");
}

static void take_crs(const ms_vicinity *around, const ms_file_crs *heights, ms_geoid *geoid) {
    PJ_CONTEXT *context = geoid->context->proj;
    PJ *whole = heights->height_unit != 0 ? proj_create(context, heights->wkt) : NULL;
    PJ *vertical = whole && proj_get_type(whole) == PJ_TYPE_COMPOUND_CRS
                       ? proj_crs_get_sub_crs(context, whole, 1)
                       : NULL;
    if (!use_proj(around, vertical, geoid))
        assume_none(around, vertical, geoid);
    proj_destroy(vertical);
    proj_destroy(whole);
}

modster_status ms_geoid_open(const ms_vicinity *around, const ms_file_crs *heights,
                             ms_geoid *geoid) {
    *geoid = (ms_geoid){.context = ms_context_create()};
    if (!geoid->context)
        return MS_OUT_OF_MEMORY();
    const ms_datum *datum = around->datum;
    const char *text = ms_setting(around->settings, "geoid");
    modster_status status = text ? take_setting(around, text, geoid) : MODSTER_OK;
    if (text && heights->ellipsoidal && status == MODSTER_OK && in_the_middle(around, geoid) != 0)
        ms_warn(around->settings,
                "the heights' CRS says that they are above the ellipsoid already, "
                "but --geoid was added to them");
    if (!text && heights->ellipsoidal)
        geoid->source = strdup("none needed, as the heights are ellipsoidal");
    else if (!text && ms_is_earth(datum))
        take_crs(around, heights, geoid);
    else if (!text)
        geoid->cost = NAN;
    if (status == MODSTER_OK && (geoid->operation || geoid->raster.width > 0) &&
        ms_is_earth(datum) && (fabs(datum->a - 6378137) > 5 || fabs(datum->es - 0.00669438) > 1e-6))
        ms_warn(around->settings,
                "the geoid's heights were taken to be above the region's ellipsoid, "
                "though most geoids are given above GRS 80; each 6.4 m between the two is 1 ppm");
    return status;
}
