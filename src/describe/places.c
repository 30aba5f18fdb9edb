#include "describe/places.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "input/points.h"
#include "input/transform.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "terrain/heights.h"

enum { BATCH = 4096 };

typedef struct gatherer {
    const modster_crs *crs;
    ms_place_reader *reader;
    void *data;
    ms_place *batch;
    size_t count, *bad_rows, unknown_heights, missed[2];
    double common_height, unit; /* the second is that of the setting "height-unit", or 0 */
    bool unit_is_own;           /* it is that of the points' own heights */
    double undulation;          /* the geoid's height if it is a number, and else NaN */
    ms_read_request request;
    /* These are made when they are first needed. */
    ms_datum datum;
    ms_file_crs grid;
    ms_file_crs typed_crs; /* the setting "point-crs" */
    ms_transform typed;
    double typed_unit; /* of heights that are typed in that CRS */
    ms_paths first_points;
    ms_vicinity around;
    ms_account of_terrain;
    ms_heights *terrain;
    ms_geoid geoid;
} gatherer;

bool ms_is_place(const ms_place *place) {
    return fabs(place->lon * MS_DEGREE) <= MS_MAX_LONGITUDE && fabs(place->lat) <= 90;
}

static const char *text_of(const modster_crs *crs) {
    return crs->wkt ? crs->wkt : crs->definition;
}

static modster_status need_datum(gatherer *g) {
    return g->datum.wkt ? MODSTER_OK : ms_datum_of(text_of(g->crs), &g->datum);
}

static void in_radians(const gatherer *g, const ms_place *place, double *lon, double *lat) {
    *lon = remainder(place->lon, 360) * MS_DEGREE;
    *lat = ms_crs_geodetic(g->crs, place->lat * MS_DEGREE);
}

/* The first batch that needs heights shows where to look for a geoid. */
static modster_status need_vicinity(gatherer *g) {
    if (g->around.paths)
        return MODSTER_OK;
    modster_status status = need_datum(g);
    ms_paths_begin(&g->first_points, MODSTER_POINTS);
    for (const ms_place *p = g->batch; p < g->batch + g->count; p++) {
        double lon, lat;
        in_radians(g, p, &lon, &lat);
        if (ms_is_place(p))
            ms_paths_add(&g->first_points, lon, lat);
    }
    g->around = (ms_vicinity){&g->first_points,    &g->datum,       g->datum.wkt,
                              g->request.settings, g->request.gdal, .account = &g->of_terrain};
    return status == MODSTER_OK && g->first_points.failed ? MS_OUT_OF_MEMORY() : status;
}

static modster_status find_height(gatherer *g, ms_place *place) {
    bool from_terrain = isnan(place->height);
    if (from_terrain ? !ms_setting(g->request.settings, "dem") : !isnan(g->undulation)) {
        place->height += g->undulation;
        return MODSTER_OK;
    }
    double lon, lat;
    in_radians(g, place, &lon, &lat);
    modster_status status = need_vicinity(g);
    if (status == MODSTER_OK && from_terrain && !g->terrain)
        status = ms_heights_open(&g->around, g->unit, NULL, &g->terrain);
    if (status == MODSTER_OK && !from_terrain && !g->geoid.context)
        status = ms_geoid_open(&g->around, &(ms_file_crs){0}, &g->geoid);
    if (status == MODSTER_OK && from_terrain)
        status = ms_heights_at(g->terrain, 1, &lon, &lat, &place->height);
    else if (status == MODSTER_OK &&
             (status = ms_geoid_move(&g->around, &g->geoid, lon, lat)) == MODSTER_OK)
        place->height += ms_geoid_at(&g->geoid, lon, lat);
    place->off = !isnan(place->height) ? NULL : from_terrain ? "off the terrain" : "off the geoid";
    g->missed[from_terrain] += place->off != NULL;
    return status;
}

/* It empties the batch even after a failure. */
static modster_status end_batch(gatherer *g, modster_status status) {
    for (size_t i = 0; i < g->count && status == MODSTER_OK; i++)
        if (ms_is_place(&g->batch[i]))
            status = find_height(g, &g->batch[i]);
    if (status == MODSTER_OK && g->count > 0)
        status = g->reader(g->batch, g->count, g->data);
    for (; g->count > 0; g->count--) {
        free(g->batch[g->count - 1].name);
        free(g->batch[g->count - 1].description);
    }
    return status;
}

static modster_status add_point(const ms_point *point, void *data) {
    gatherer *g = data;
    if (point->fault) {
        ms_warn(g->request.settings, "%s", point->fault);
        ++*g->bad_rows;
        return MODSTER_OK;
    }
    if (g->unit > 0 && !g->unit_is_own && !isnan(point->height))
        return MS_FAIL(MODSTER_BAD_SETTING, "with --dem or --height, --height-unit is their unit; "
                                            "a point's own height then takes its "
                                            "unit after it, as in 5280ft, or from its column's "
                                            "heading, and the option is left out");
    ms_place place = {point->lon, point->lat,
                      .height = isnan(point->height) ? g->common_height : point->height};
    if (!point->as_written && g->crs->planetocentric)
        place.lat =
            atan2((1 - g->crs->es) * sin(place.lat * MS_DEGREE), cos(place.lat * MS_DEGREE)) /
            MS_DEGREE;
    if (place.height == MS_NO_HEIGHT && g->unknown_heights++ == 0)
        ms_warn(g->request.settings,
                "a height of %d usually stands for none, so it is taken as none", MS_NO_HEIGHT);
    place.height = place.height == MS_NO_HEIGHT ? NAN : place.height;
    if (point->name && *point->name)
        ms_rename(&place.name, point->name);
    if (point->description && *point->description)
        ms_rename(&place.description, point->description);
    g->batch[g->count++] = place;
    return g->count == BATCH ? end_batch(g, MODSTER_OK) : MODSTER_OK;
}

static modster_status transform_typed(gatherer *g, bool bare_height, ms_point *point) {
    modster_status status = need_datum(g);
    if (status == MODSTER_OK && !g->typed.context &&
        (status = ms_file_crs_parse(g->request.crs, &g->typed_crs)) == MODSTER_OK)
        status = ms_transform_create(&g->typed_crs, g->datum.wkt, &g->typed);
    if (status != MODSTER_OK)
        return status;
    if (bare_height && g->typed_unit == 0)
        g->typed_unit = ms_height_unit(&(ms_read_request){.source = "a typed point",
                                                          .height_unit = g->unit,
                                                          .settings = g->request.settings},
                                       0, &g->typed_crs);
    point->height *= bare_height ? g->typed_unit : 1;
    ms_locate_point(&g->typed, point);
    return MODSTER_OK;
}

static modster_status add_given(gatherer *g, const char *text) {
    ms_point point = {.as_written = true};
    VSIStatBufL info;
    const char *fault = ms_parse_place(text, &point.lon, &point.lat, &point.height);
    if (!fault) {
        bool bare =
            !isnan(point.height) && point.height != MS_NO_HEIGHT && !ms_ends_with_unit(text);
        if (bare && g->unit_is_own && !g->request.crs)
            point.height *= g->unit;
        modster_status status = g->request.crs ? transform_typed(g, bare, &point) : MODSTER_OK;
        return status == MODSTER_OK ? add_point(&point, g) : status;
    }
    if (strcmp(text, "-") != 0 && !ms_is_inline(text) && VSIStatL(text, &info) != 0)
        return MS_FAIL(MODSTER_BAD_SETTING, "%.200s is no file, and no point LON,LAT: %s", text,
                       fault);
    /* Points in degrees need neither of these, which some PROJ strings cannot give. */
    if (!g->grid.wkt && need_datum(g) == MODSTER_OK)
        ms_file_crs_parse(text_of(g->crs), &g->grid);
    g->request.source = text;
    return ms_read_points(&g->request, &g->datum, add_point, g);
}

static modster_status read_settings(gatherer *g) {
    const modster_settings *settings = g->request.settings;
    const char *common = ms_setting(settings, "height"), *geoid = ms_setting(settings, "geoid");
    if (common && ms_setting(settings, "dem"))
        return MS_FAIL(MODSTER_BAD_SETTING, "give --dem or --height, not both");
    common = common && !ms_same_name(common, "z") ? common : NULL;
    modster_status status = ms_setting_unit(settings, "height-unit", &g->unit);
    if (status == MODSTER_OK && common)
        status =
            ms_setting_lengths(settings, "height", g->unit > 0 ? g->unit : 1, 1, &g->common_height);
    g->unit_is_own = g->unit > 0 && !common && !ms_setting(settings, "dem");
    g->request.height_unit = g->unit_is_own ? g->unit : 0;
    if (geoid && ms_parse_lengths(geoid, 1, 1, &g->undulation))
        g->undulation = NAN;
    return status;
}

static modster_status read_all(gatherer *g) {
    const modster_settings *settings = g->request.settings;
    modster_status status = read_settings(g);
    const char *text;
    for (size_t i = 0; status == MODSTER_OK && (text = ms_setting_at(settings, "point", i)); i++)
        status = add_given(g, text);
    status = end_batch(g, status);
    for (int terrain = 0; terrain < 2 && status == MODSTER_OK; terrain++)
        if (g->missed[terrain] > 0)
            ms_warn(settings, "%zu of the points lie off the %s, and so have no height",
                    g->missed[terrain], terrain ? "terrain" : "geoid");
    for (size_t i = 0; i < g->of_terrain.count; i++)
        ms_account_add(g->request.account, g->of_terrain.facts[i].key, "%s",
                       g->of_terrain.facts[i].text);
    return status == MODSTER_INVALID_PARAMETER ? MODSTER_BAD_CRS : status;
}

/* Starting GDAL takes longer than all the rest of a few typed points. */
static bool needs_gdal(const modster_settings *settings) {
    const char *text, *geoid = ms_setting(settings, "geoid");
    double value;
    bool needs = ms_setting(settings, "dem") || (geoid && ms_parse_lengths(geoid, 1, 1, &value));
    for (size_t i = 0; !needs && (text = ms_setting_at(settings, "point", i)); i++)
        needs = ms_parse_place(text, &value, &value, &value) != NULL;
    return needs;
}

modster_status ms_read_places(const modster_crs *crs, const modster_settings *settings,
                              ms_place_reader *reader, void *data, ms_account *account,
                              size_t *bad_rows) {
    ms_gdal_scope gdal;
    gatherer g = {crs,
                  reader,
                  data,
                  malloc(BATCH * sizeof(ms_place)),
                  .bad_rows = bad_rows,
                  .common_height = NAN};
    g.request = (ms_read_request){.crs = ms_setting(settings, "point-crs"),
                                  .crs_setting = "point-crs",
                                  .layer = ms_setting(settings, "layer"),
                                  .where = ms_setting(settings, "where"),
                                  .columns = ms_setting(settings, "columns"),
                                  .wants_z = true,
                                  .grid = &g.grid,
                                  .account = account,
                                  .stage = "reading the points",
                                  .settings = settings,
                                  .gdal = &gdal};
    bool in_gdal = needs_gdal(settings);
    if (in_gdal)
        ms_gdal_begin(&gdal);
    modster_status status = g.batch ? read_all(&g) : MS_OUT_OF_MEMORY();
    ms_heights_destroy(g.terrain);
    ms_geoid_free(&g.geoid);
    if (in_gdal)
        ms_gdal_end(&gdal);
    ms_account_free(&g.of_terrain);
    ms_paths_free(&g.first_points);
    ms_transform_free(&g.typed);
    free(g.typed_crs.wkt);
    free(g.grid.wkt);
    free(g.datum.wkt);
    free(g.batch);
    return status;
}
