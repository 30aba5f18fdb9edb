#include "crs/open.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/designation.h"
#include "crs/method.h"
#include "crs/pair.h"
#include "crs/parts.h"
#include "crs/portable.h"
#include "crs/prepare.h"
#include "crs/proj_string.h"
#include "crs/unaided.h"
#include "engines/gdal.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <stdlib.h>

static void take_area(modster_crs *c, const PJ *crs) {
    double west, south, east, north;
    const char *area;
    if (c->area ||
        !proj_get_area_of_use(c->context->proj, crs, &west, &south, &east, &north, &area) ||
        west == -1000)
        return;
    c->area = strdup(area ? area : "");
    c->bounds =
        (modster_bounds){west * MS_DEGREE, south * MS_DEGREE, east * MS_DEGREE, north * MS_DEGREE};
}

/* EPSG has no planetocentric CRS, and PROJ 9.1 crashes in seeking one. */
static bool may_have_twin(const modster_crs *c) {
    return !c->area && !c->from_string && !c->derived && !c->planetocentric &&
           !strstr(c->definition, "proj=mod_ster");
}

/* WKT1, as in a .prj, has no room for an area of use; so it takes that of its twin in EPSG. */
static void borrow_area(modster_crs *c) {
    PJ_CONTEXT *context = c->context->proj;
    PJ *plane = ms_horizontal_of(context, c->object);
    int *confidence = NULL;
    PJ_OBJ_LIST *twins = plane ? proj_identify(context, plane, "EPSG", NULL, &confidence) : NULL;
    PJ *twin = twins && proj_list_get_count(twins) > 0 && confidence[0] >= 70
                   ? proj_list_get(context, twins, 0)
                   : NULL;
    if (twin)
        take_area(c, twin);
    proj_destroy(twin);
    proj_int_list_destroy(confidence);
    proj_list_destroy(twins);
    proj_destroy(plane);
}

static modster_status set_definition(modster_crs *c, const char *text) {
    char **words = ms_words_split(text);
    ms_words_set(&words, "type", NULL);
    ms_words_set(&words, "no_defs", NULL);
    char *definition = ms_words_join(words);
    CSLDestroy(words);
    free(c->definition);
    c->definition = definition;
    return definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status read_projected(modster_crs *c, const PJ *plane, const char *shown,
                                     const modster_settings *settings) {
    PJ_CONTEXT *context = c->context->proj;
    const char *definition = proj_as_proj_string(context, c->object, PJ_PROJ_5, NULL);
    if (!definition) /* its height or its datum shift may be what no string can hold */
        definition = proj_as_proj_string(context, plane, PJ_PROJ_5, NULL);
    PJ *twin = definition ? NULL : ms_variant_c_as_b(context, plane);
    if (twin) {
        ms_warn(settings, "PROJ cannot run the polar stereographic's variant C, so this is the "
                          "same map as variant B");
        proj_destroy(c->object);
        c->object = twin;
        definition = proj_as_proj_string(context, twin, PJ_PROJ_5, NULL);
    }
    return definition ? set_definition(c, definition) : ms_refuse_method(c->context, plane, shown);
}

/* A portable CRS becomes our map again; any other derived CRS is left with no definition. */
static modster_status read_object(modster_crs *c, const char *shown,
                                  const modster_settings *settings) {
    PJ_CONTEXT *context = c->context->proj;
    if (!proj_is_crs(c->object))
        return ms_refuse_unprojected(c->object, shown);
    PJ *ours = ms_map_of_portable(context, c->object);
    if (ours) {
        proj_destroy(c->object);
        c->object = ours;
    }
    PJ *plane = ms_horizontal_of(context, c->object);
    if (!plane)
        return MS_OUT_OF_MEMORY();
    PJ *base = proj_get_source_crs(context, plane);
    take_area(c, plane);
    take_area(c, c->object);
    modster_status status = MODSTER_OK;
    if (proj_get_type(plane) == PJ_TYPE_PROJECTED_CRS)
        status = read_projected(c, plane, shown, settings);
    else if (!base || proj_get_type(base) != PJ_TYPE_PROJECTED_CRS)
        status = ms_refuse_unprojected(plane, shown);
    proj_destroy(base);
    proj_destroy(plane);
    return status;
}

static modster_status read_given(modster_crs *c, const char *shown,
                                 const modster_settings *settings) {
    char *text;
    modster_status status = ms_crs_text_of(c->given, settings, &text);
    c->from_string = status == MODSTER_OK && ms_is_proj_string(text);
    if (c->from_string)
        status = set_definition(c, text);
    else if (status == MODSTER_OK &&
             (status = ms_object_of(c->context, text, shown, settings, &c->object)) == MODSTER_OK)
        status = read_object(c, shown, settings);
    free(text);
    return status;
}

static void write_wkt(modster_crs *c) {
    if (!c->object) {
        char *text = ms_format("%s +type=crs", c->definition);
        c->object = text ? ms_create_crs(c->context->proj, text) : NULL;
        free(text);
    }
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    const char *wkt =
        c->object ? proj_as_wkt(c->context->proj, c->object, PJ_WKT2_2019, one_line) : NULL;
    c->wkt = wkt ? strdup(wkt) : NULL;
}

static modster_status fill(modster_crs *c, const modster_settings *settings, bool as_preset) {
    const char *first = c->given + strspn(c->given, " \t\r\n");
    const char *shown = *first == '{' ? "this PROJJSON" : strstr(first, "[\"") ? "this WKT" : first;
    modster_status status = read_given(c, shown, settings);
    if (status != MODSTER_OK)
        return status;
    c->advice = ms_advice_on(c->definition ? c->definition : "");
    ms_advice_give(&c->advice, settings);
    if (c->advice.hard_wired && as_preset &&
        (status = set_definition(c, c->advice.meant)) != MODSTER_OK)
        return status;
    write_wkt(c);
    status = ms_projection_prepare(c, shown);
    ms_warn_of_enlargement(&c->enlargement, modster_crs_name(c) ? modster_crs_name(c) : shown,
                           settings);
    if (status == MODSTER_OK)
        ms_take_grid_of_pair(c, settings);
    if (status == MODSTER_OK && may_have_twin(c))
        borrow_area(c);
    return status;
}

static modster_status finish(modster_status status, modster_crs **crs) {
    if (status != MODSTER_OK) {
        modster_crs_destroy(*crs);
        *crs = NULL;
    }
    return status;
}

static modster_status open_crs(const char *text, const modster_settings *settings, bool as_preset,
                               modster_crs **crs) {
    *crs = NULL;
    modster_status status = modster_register();
    if (status != MODSTER_OK && status != MODSTER_UNSUPPORTED_PROJ)
        return MS_FAIL(status, "%s; modster doctor says more", modster_error());
    modster_crs *c = *crs = calloc(1, sizeof *c);
    bool made = c && (c->given = strdup(text)) && (c->context = ms_context_create());
    return finish(made ? fill(c, settings, as_preset) : MS_OUT_OF_MEMORY(), crs);
}

modster_status modster_crs_open(const char *text, const modster_settings *settings,
                                modster_crs **crs) {
    return open_crs(text, settings, false, crs);
}

modster_status ms_crs_open_as_preset(const char *text, const modster_settings *settings,
                                     modster_crs **crs) {
    return open_crs(text, settings, true, crs);
}

modster_status ms_crs_open_code(ms_context *context, const char *authority, const char *code,
                                modster_crs **crs) {
    modster_crs *c = *crs = calloc(1, sizeof *c);
    if (!c)
        return MS_OUT_OF_MEMORY();
    c->context = context;
    c->borrows_context = true;
    c->object = proj_create_from_database(context->proj, authority, code, PJ_CATEGORY_CRS, 0, NULL);
    modster_status status = c->object
                                ? read_object(c, code, NULL)
                                : MS_FAIL(MODSTER_BAD_CRS, "no CRS is %s:%s", authority, code);
    return finish(status == MODSTER_OK ? ms_projection_prepare(c, code) : status, crs);
}
