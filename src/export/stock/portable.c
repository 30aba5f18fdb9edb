#include "export/stock/portable.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/parts.h"
#include "crs/portable.h"
#include "engines/proj.h"
#include "export/notations.h"
#include "export/stock/search.h"
#include "settings/settings.h"

#include <stdlib.h>
#include <string.h>

static void add_member(ms_buffer *json, const char *key, const char *value) {
    ms_buffer_add(json, "\"%s\":", key);
    ms_buffer_add_json_string(json, value);
    ms_buffer_add(json, ",");
}

/* It takes the object, which may be null. */
static void add_object(ms_buffer *json, PJ_CONTEXT *context, const char *key, PJ *object) {
    const char *text = object ? proj_as_projjson(context, object, NULL) : NULL;
    ms_buffer_add(json, "\"%s\":%s,", key, text ? text : "null");
    proj_destroy(object);
}

static PJ *base_crs(const modster_crs *crs, const ms_map_parts *parts) {
    PJ_CONTEXT *context = crs->context->proj;
    ms_buffer text = {0};
    ms_add_base(&text, parts, crs->operation.params.lon_0, parts->params.a);
    ms_buffer_add(&text, " +type=crs");
    PJ *bare = text.failed ? NULL : proj_create(context, text.text);
    PJ *conversion = bare ? proj_crs_get_coordoperation(context, bare) : NULL;
    PJ *geodetic = proj_crs_get_geodetic_crs(context, crs->object);
    PJ *cs = proj_create_cartesian_2D_cs(context, PJ_CART2D_EASTING_NORTHING, NULL, 0);
    PJ *base = conversion && geodetic && cs
                   ? proj_create_projected_crs(context, "Base map", geodetic, conversion, cs)
                   : NULL;
    proj_destroy(cs);
    proj_destroy(geodetic);
    proj_destroy(conversion);
    proj_destroy(bare);
    free(text.text);
    return base;
}

/* Without an area, QGIS would pick another datum shift. */
static void add_usage(ms_buffer *json, const modster_crs *crs, const PJ *plane,
                      const ms_area *area) {
    const char *scope = proj_get_scope(plane), *remark = proj_get_remarks(plane);
    const modster_bounds *b = crs->area ? &crs->bounds : &area->bounds;
    double slack = crs->area ? 0 : 0.01, digits = crs->area ? 1e9 : 100;
    double edges[4] = {b->west / MS_DEGREE - slack, b->south / MS_DEGREE - slack,
                       b->east / MS_DEGREE + slack, b->north / MS_DEGREE + slack};
    for (int i = 0; i < 4; i++) {
        double most = i % 2 ? 90 : 180;
        edges[i] = fmax(-most, fmin(round(edges[i] * digits) / digits, most));
    }
    if (remark && *remark && !strstr(remark, "PROJ CRS string")) /* which PROJ would obey */
        add_member(json, "remarks", remark);
    add_member(json, "scope", scope ? scope : "unknown");
    add_member(json, "area",
               crs->area      ? crs->area
               : area->region ? modster_region_name(area->region)
                              : "Where the map's scale is nearly true.");
    ms_buffer_add(json,
                  "\"bbox\":{\"west_longitude\":%.15g,\"south_latitude\":%.15g,"
                  "\"east_longitude\":%.15g,\"north_latitude\":%.15g}",
                  edges[0], edges[1], edges[2], edges[3]);
}

static PJ *derived_crs(const modster_crs *crs, const PJ *plane, const ms_stock_map *map) {
    PJ_CONTEXT *context = crs->context->proj;
    const char *name = proj_get_name(plane);
    double to_unit = 1 / map->parts.params.a;
    ms_buffer json = {0};
    ms_buffer_add(&json, "{\"type\":\"DerivedProjectedCRS\",");
    add_member(&json, "name", strcmp(name, "unknown") != 0 ? name : "Modified stereographic");
    add_object(&json, context, "base_crs", base_crs(crs, &map->parts));
    add_object(&json, context, "coordinate_system", proj_crs_get_coordinate_system(context, plane));
    ms_buffer_add(&json,
                  "\"conversion\":{\"name\":\"Complex polynomial\",\"method\":{\"name\":\"%s"
                  "+proj=pipeline +step +proj=affine +s11=%.17g +s22=%.17g",
                  MS_PIPELINE_METHOD, to_unit, to_unit);
    ms_add_polynomial(&json, &map->parts, &map->recipe, 1);
    ms_buffer_add(&json, "\"}},");
    add_usage(&json, crs, plane, &map->area);
    ms_buffer_add(&json, "}");
    PJ *derived = json.failed ? NULL : proj_create(context, json.text);
    free(json.text);
    return derived;
}

/* The CRS's own axis order, which its PROJ string leaves out when it is northing first. */
static ms_convention convention_of(const modster_crs *crs, const PJ *plane) {
    PJ *cs = proj_crs_get_coordinate_system(crs->context->proj, plane);
    const char *way[2] = {"", ""};
    for (int i = 0; cs && i < 2; i++)
        proj_cs_get_axis_info(crs->context->proj, cs, i, NULL, NULL, &way[i], NULL, NULL, NULL,
                              NULL);
    bool northing_first = strcmp(way[0], "north") == 0 && strcmp(way[1], "east") == 0;
    proj_destroy(cs);
    return (ms_convention){crs->to_meter, northing_first ? "neu" : crs->axis, false};
}

/* Both the check and the text come from WKT, in which PROJ rounds the base map's numbers. */
static modster_status write_derived(const modster_crs *crs, const modster_settings *settings,
                                    const ms_stock_map *map, ms_buffer *text) {
    PJ_CONTEXT *context = crs->context->proj;
    *crs->context->complaint = '\0';
    PJ *plane = ms_horizontal_of(context, crs->object);
    PJ *derived = plane ? derived_crs(crs, plane, map) : NULL;
    const char *wkt = derived ? proj_as_wkt(context, derived, PJ_WKT2_2019, NULL) : NULL;
    PJ *read = wkt ? proj_create(context, wkt) : NULL;
    PJ *whole = read ? ms_with_horizontal(context, crs->object, read) : NULL;
    modster_status status = ms_add_wkt(crs, whole, text);
    if (status == MODSTER_OK)
        status = ms_stock_map_check(crs, settings, map, ms_stock_projection(crs, read),
                                    convention_of(crs, plane));
    proj_destroy(whole);
    proj_destroy(read);
    proj_destroy(derived);
    proj_destroy(plane);
    return status;
}

/* A file that holds only the code would not open without the module. */
static modster_status write_standard(const modster_crs *crs, ms_buffer *text) {
    modster_status status = ms_add_wkt(crs, crs->object, text);
    if (status != MODSTER_OK || text->failed)
        return status;
    char *id = strstr(text->text, " ID[\"MODSTER\",");
    char *rest = id ? strchr(id, ']') + 1 : NULL;
    while (id && *id != ',')
        id--;
    if (id) {
        memmove(id, rest, strlen(rest) + 1);
        text->length -= (size_t)(rest - id);
    }
    return MODSTER_OK;
}

/*
 * PROJ picks among a datum's shifts by their areas' boxes on the map. It finds those by projecting
 * their edges, and the domain check refuses some of those points, which the module would not.
 */
static void warn_of_shifts(const modster_crs *crs, const modster_settings *settings) {
    PJ_CONTEXT *context = crs->context->proj;
    PJ *wgs84 = proj_create(context, "EPSG:4326");
    PJ_OPERATION_FACTORY_CONTEXT *search = proj_create_operation_factory_context(context, NULL);
    PJ_OBJ_LIST *found = NULL;
    if (wgs84 && search) {
        proj_operation_factory_context_set_spatial_criterion(
            context, search, PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
        proj_operation_factory_context_set_allow_ballpark_transformations(context, search, false);
        found = proj_create_operations(context, crs->object, wgs84, search);
    }
    if (found && proj_list_get_count(found) > 1 && modster_map_radius(crs->map) < HUGE_VAL)
        ms_warn(settings, "this map's datum has several shifts to WGS 84, and from the portable "
                          "form PROJ may pick another than it does with the module, which can be "
                          "tens of metres; transform to the map's own datum, or name the shift");
    proj_list_destroy(found);
    proj_operation_factory_context_destroy(search);
    proj_destroy(wgs84);
}

modster_status ms_write_portable(const modster_crs *crs, const modster_settings *settings,
                                 ms_buffer *text) {
    if (!crs->map || crs->operation.params.order == 0)
        return write_standard(crs, text);
    ms_stock_map map;
    modster_status status = ms_stock_map_create(crs, settings, true, &map);
    if (status == MODSTER_OK)
        status = write_derived(crs, settings, &map, text);
    if (status == MODSTER_OK)
        warn_of_shifts(crs, settings);
    ms_stock_map_free(&map);
    return status;
}
