/* ms_find_heights(): the terrain and the geoid are read as those under a region of points. */
#include "core/angle.h"
#include "core/error.h"
#include "crs/datum.h"
#include "describe/places.h"
#include "input/shapes.h"
#include "region/ground.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <stdlib.h>
#include <strings.h>

static bool wants(const ms_place *place, bool terrain) {
    return ms_is_place(place) && isnan(place->height) == terrain;
}

/* Null if no place wants the terrain, or the geoid. */
static modster_status write_geojson(const modster_crs *crs, const ms_places *places, bool terrain,
                                    char **geojson) {
    ms_buffer json = {0};
    for (const ms_place *p = places->at; p < places->at + places->count; p++)
        if (wants(p, terrain))
            ms_buffer_add(&json, "%s[%.17g,%.17g]",
                          json.length ? "," : "{\"type\":\"MultiPoint\",\"coordinates\":[",
                          remainder(p->lon, 360),
                          ms_crs_geodetic(crs, p->lat * MS_DEGREE) / MS_DEGREE);
    if (json.length)
        ms_buffer_add(&json, "]}");
    *geojson = json.text;
    return json.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
}

static modster_status open_ground(const modster_crs *crs, const modster_settings *settings,
                                  const char *geojson, bool terrain, modster_region **region) {
    static const char *const dropped[] = {"region", "layer",    "where",   "bbox",        "oval",
                                          "crs",    "ellps",    "polygon", "rectangle",   "weights",
                                          "height", "rotation", "centre",  "weight-field"};
    modster_settings *own = NULL;
    ms_datum datum;
    modster_status status = ms_datum_of(crs->wkt ? crs->wkt : crs->definition, &datum);
    if (status == MODSTER_OK)
        status = ms_settings_copy(settings, &own);
    for (size_t i = 0; status == MODSTER_OK && i < sizeof dropped / sizeof *dropped; i++)
        status = modster_settings_set(own, dropped[i], NULL);
    const char *const set[][2] = {
        {"region", geojson}, {"region-crs", datum.wkt}, {"dem", NULL}, {"height", "0"}};
    for (int i = 0; status == MODSTER_OK && i < (terrain ? 2 : 4); i++)
        status = modster_settings_set(own, set[i][0], set[i][1]);
    if (status == MODSTER_OK)
        status = modster_region_open(own, region);
    modster_settings_destroy(own);
    free(datum.wkt);
    return status;
}

static modster_status take_heights(const modster_crs *crs, const modster_settings *settings,
                                   modster_region *region, bool terrain, ms_places *places) {
    size_t room = places->count, count = 0, missed = 0;
    double *lon = calloc(3 * room, sizeof *lon);
    if (!lon)
        return MS_OUT_OF_MEMORY();
    double *lat = lon + room, *height = lat + room;
    for (const ms_place *p = places->at; p < places->at + places->count; p++) {
        if (wants(p, terrain)) {
            lon[count] = remainder(p->lon, 360) * MS_DEGREE;
            lat[count++] = ms_crs_geodetic(crs, p->lat * MS_DEGREE);
        }
    }
    modster_status status = ms_exact_ground_heights(region, count, lon, lat, height);
    for (size_t i = 0, next = 0; status == MODSTER_OK && i < room && next < count; i++) {
        ms_place *p = &places->at[i];
        if (wants(p, terrain)) {
            p->height = height[next++] + (terrain ? 0 : p->height);
            missed += isnan(p->height) ? 1 : 0;
        }
    }
    if (missed > 0)
        ms_warn(settings, "%zu of the points lie off the %s, and so have no height", missed,
                terrain ? "terrain" : "geoid");
    free(lon);
    return status;
}

/* Gives the terrain's height to places that have none; or else raises those that have one. */
static modster_status add_ground(const modster_crs *crs, const modster_settings *settings,
                                 bool terrain, ms_places *places) {
    char *geojson;
    modster_region *region = NULL;
    modster_status status = write_geojson(crs, places, terrain, &geojson);
    if (status == MODSTER_OK && geojson)
        status = open_ground(crs, settings, geojson, terrain, &region);
    if (region)
        status = take_heights(crs, settings, region, terrain, places);
    modster_region_destroy(region);
    free(geojson);
    return status;
}

/* The unit of --height. Places' own heights are metres by now, so with them it would mislead. */
static modster_status read_unit(const modster_settings *settings, const ms_places *places,
                                double *unit) {
    bool own = false;
    for (size_t i = 0; i < places->count; i++)
        own |= !isnan(places->at[i].height);
    modster_status status = ms_setting_unit(settings, "height-unit", unit);
    if (status == MODSTER_OK && ms_setting(settings, "height-unit") &&
        (own || !(ms_setting(settings, "dem") || ms_setting(settings, "height"))))
        return MS_FAIL(MODSTER_BAD_SETTING,
                       "--height-unit goes with --dem or --height; a point's own height takes its "
                       "unit after it, as in 5280ft, or from its column's heading");
    return status;
}

modster_status ms_find_heights(const modster_crs *crs, const modster_settings *settings,
                               ms_places *places) {
    const char *common = ms_setting(settings, "height"), *geoid = ms_setting(settings, "geoid");
    double height = NAN, undulation = 0, unit = 1;
    modster_status status = read_unit(settings, places, &unit);
    if (status == MODSTER_OK && common && strcasecmp(common, "z") != 0)
        status = ms_setting_lengths(settings, "height", unit, 1, &height);
    if (common && ms_setting(settings, "dem"))
        status = MS_FAIL(MODSTER_BAD_SETTING, "give --dem or --height, not both");
    bool grid = geoid && ms_parse_lengths(geoid, 1, 1, &undulation) != NULL;
    for (size_t i = 0, unknown = 0; i < places->count; i++) {
        double *own = &places->at[i].height;
        *own = isnan(*own) ? height : *own;
        if (*own == MS_NO_HEIGHT && unknown++ == 0)
            ms_warn(settings, "a height of %d usually stands for none, so it is taken as none",
                    MS_NO_HEIGHT);
        *own = *own == MS_NO_HEIGHT ? NAN : *own + (grid ? 0 : undulation);
    }
    if (status == MODSTER_OK && grid && places->count > 0)
        status = add_ground(crs, settings, false, places);
    if (status == MODSTER_OK && ms_setting(settings, "dem") && places->count > 0)
        status = add_ground(crs, settings, true, places);
    return status;
}
