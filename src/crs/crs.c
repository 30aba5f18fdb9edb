#include "crs/crs.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/parts.h"
#include "crs/proj_string.h"
#include "crs/projection.h"
#include "settings/settings.h"
#include "support/text_buffer.h"

#include <cpl_string.h>

#include <stdlib.h>

static modster_status create(modster_crs *c, const char *text, const char *shown, PJ **pj) {
    *c->context->complaint = '\0';
    *pj = text ? proj_create(c->context->proj, text) : NULL;
    if (*pj)
        return MODSTER_OK;
    return MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot read %.200s: %s%s", shown, c->context->complaint,
                   STARTS_WITH_CI(shown, "MODSTER:") ? "; modster list shows the codes" : "");
}

static bool is_proj_string(const char *text) {
    return strstr(text, "proj=") && !strpbrk(text, "[{");
}

static void find_area(modster_crs *c) {
    double west, south, east, north;
    const char *area;
    if (!proj_get_area_of_use(c->context->proj, c->object, &west, &south, &east, &north, &area) ||
        west == -1000)
        return;
    c->area = ms_format("%s", area ? area : "");
    c->bounds =
        (modster_bounds){west * MS_DEGREE, south * MS_DEGREE, east * MS_DEGREE, north * MS_DEGREE};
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

/* A derived CRS is left with no definition. */
static modster_status read_object(modster_crs *c, const char *shown) {
    PJ_CONTEXT *context = c->context->proj;
    PJ *plane = proj_is_crs(c->object) ? ms_horizontal_of(context, c->object) : NULL;
    PJ *base = plane ? proj_get_source_crs(context, plane) : NULL;
    bool projected = plane && proj_get_type(plane) == PJ_TYPE_PROJECTED_CRS;
    bool derived = base && proj_get_type(base) == PJ_TYPE_PROJECTED_CRS;
    proj_destroy(base);
    proj_destroy(plane);
    const char *definition =
        projected ? proj_as_proj_string(context, c->object, PJ_PROJ_5, NULL) : NULL;
    if (!definition && !derived)
        return MS_FAIL(MODSTER_BAD_CRS,
                       "%.200s is not a CRS with a map projection that PROJ can run", shown);
    find_area(c);
    return definition ? set_definition(c, definition) : MODSTER_OK;
}

static modster_status read_text(modster_crs *c, const char *text) {
    c->from_string = is_proj_string(text);
    if (c->from_string)
        return set_definition(c, text);
    modster_status status = create(c, text, text, &c->object);
    return status == MODSTER_OK ? read_object(c, text) : status;
}

static void write_wkt(modster_crs *c) {
    if (!c->object) {
        char *text = ms_format("%s +type=crs", c->definition);
        c->object = text ? proj_create(c->context->proj, text) : NULL;
        free(text);
    }
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    const char *wkt =
        c->object ? proj_as_wkt(c->context->proj, c->object, PJ_WKT2_2019, one_line) : NULL;
    c->wkt = wkt ? ms_format("%s", wkt) : NULL;
}

static modster_status fill(modster_crs *c, const char *text, const modster_settings *settings,
                           bool as_preset) {
    modster_status status = read_text(c, text);
    if (status != MODSTER_OK)
        return status;
    c->advice = ms_advice_on(c->definition ? c->definition : "");
    ms_advice_give(&c->advice, settings);
    if (c->advice.hard_wired && as_preset) {
        ms_warn(settings, "what follows is for that string");
        status = set_definition(c, c->advice.meant);
    }
    if (status != MODSTER_OK)
        return status;
    write_wkt(c);
    return ms_projection_prepare(c, text);
}

static modster_status open_crs(const char *text, const modster_settings *settings, bool as_preset,
                               modster_crs **crs) {
    *crs = NULL;
    modster_status status = modster_register();
    if (status != MODSTER_OK)
        return MS_FAIL(status, "%s; modster doctor says more", modster_error());
    modster_crs *c = calloc(1, sizeof *c);
    status = c && (c->given = strdup(text)) && (c->context = ms_context_create())
                 ? fill(c, text, settings, as_preset)
                 : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        *crs = c;
    else
        modster_crs_destroy(c);
    return status;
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
                                ? read_object(c, code)
                                : MS_FAIL(MODSTER_BAD_CRS, "no CRS is %s:%s", authority, code);
    if (status == MODSTER_OK)
        status = ms_projection_prepare(c, code);
    if (status != MODSTER_OK) {
        modster_crs_destroy(c);
        *crs = NULL;
    }
    return status;
}

void modster_crs_destroy(modster_crs *crs) {
    if (!crs)
        return;
    modster_map_destroy(crs->map);
    proj_destroy(crs->object);
    proj_destroy(crs->projection);
    if (!crs->borrows_context)
        ms_context_destroy(crs->context);
    free(crs->definition);
    free(crs->given);
    free(crs->wkt);
    free(crs->area);
    free(crs->advice.meant);
    free(crs);
}

const char *modster_crs_name(const modster_crs *crs) {
    const char *name = crs->object ? proj_get_name(crs->object) : NULL;
    return name && strcmp(name, "unknown") != 0 ? name : NULL;
}

const char *modster_crs_definition(const modster_crs *crs) {
    return crs->definition;
}

const char *modster_crs_wkt(const modster_crs *crs) {
    return crs->wkt;
}

char *ms_crs_label(const modster_crs *crs) {
    const char *name = modster_crs_name(crs);
    const char *authority = name ? proj_get_id_auth_name(crs->object, 0) : NULL;
    if (authority)
        return ms_format("%s:%s %s", authority, proj_get_id_code(crs->object, 0), name);
    if (name)
        return strdup(name);
    const char *word = strstr(crs->definition, "proj=");
    return ms_format("+%.*s", (int)strcspn(word, " "), word);
}

double ms_crs_central_scale(const modster_crs *crs) {
    const modster_params *p = &crs->operation.params;
    double scale, convergence;
    modster_factors(crs->map, remainder(p->lon_0 + crs->operation.prime_meridian, 2 * M_PI),
                    p->lat_0, &scale, &convergence);
    return scale;
}
