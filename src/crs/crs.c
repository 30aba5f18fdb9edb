#include "crs/crs.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/proj_string.h"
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

/* A datum shift is no part of the map, and its grids may be absent. */
static modster_status find_map(modster_crs *c, const char *shown) {
    static const char *const dropped[] = {"type", "towgs84", "nadgrids", "geoidgrids"};
    char **words = ms_words_split(c->definition);
    for (size_t i = 0; i < sizeof dropped / sizeof *dropped; i++)
        ms_words_set(&words, dropped[i], NULL);
    char *text = ms_words_join(words);
    PJ *pj;
    modster_status status = create(c, text, shown, &pj);
    if (status == MODSTER_OK && modster_describe(pj, &c->operation) != MODSTER_OK)
        status = MS_FAIL(MODSTER_BAD_CRS,
                         "%.200s is +proj=%s, and this command is for mod_ster, stere and ups",
                         shown, ms_words_get(words, "proj") ? ms_words_get(words, "proj") : "?");
    if (status == MODSTER_OK &&
        (c->operation.geocentric || strpbrk(c->operation.axis, "ud") != c->operation.axis + 2))
        status =
            MS_FAIL(MODSTER_BAD_CRS,
                    "this command cannot take +geoc, or an +axis with the height out of place");
    proj_destroy(pj);
    free(text);
    CSLDestroy(words);
    modster_params from_greenwich = c->operation.params;
    from_greenwich.lon_0 += c->operation.prime_meridian;
    return status == MODSTER_OK ? modster_map_create(&from_greenwich, &c->map) : status;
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

static modster_status read_text(modster_crs *c, const char *text) {
    c->from_string = is_proj_string(text);
    if (c->from_string)
        return set_definition(c, text);
    modster_status status = create(c, text, text, &c->object);
    if (status != MODSTER_OK)
        return status;
    const char *definition = proj_is_crs(c->object)
                                 ? proj_as_proj_string(c->context->proj, c->object, PJ_PROJ_5, NULL)
                                 : NULL;
    if (!definition)
        return MS_FAIL(MODSTER_BAD_CRS,
                       "%.200s is not a CRS with a map projection that PROJ can run", text);
    status = set_definition(c, definition);
    find_area(c);
    return status;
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
    c->advice = ms_advice_on(c->definition);
    ms_advice_give(&c->advice, settings);
    if (c->advice.hard_wired && as_preset) {
        ms_warn(settings, "what follows is for that string");
        status = set_definition(c, c->advice.meant);
    }
    if (status == MODSTER_OK)
        status = find_map(c, text);
    if (status == MODSTER_OK)
        write_wkt(c);
    return status;
}

static modster_status open_crs(const char *text, const modster_settings *settings, bool as_preset,
                               modster_crs **crs) {
    *crs = NULL;
    modster_status status = modster_register();
    if (status != MODSTER_OK)
        return MS_FAIL(status, "%s; modster doctor says more", modster_error());
    modster_crs *c = calloc(1, sizeof *c);
    status = c && (c->context = ms_context_create()) ? fill(c, text, settings, as_preset)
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

void modster_crs_destroy(modster_crs *crs) {
    if (!crs)
        return;
    modster_map_destroy(crs->map);
    proj_destroy(crs->object);
    ms_context_destroy(crs->context);
    free(crs->definition);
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

void ms_crs_to_own_axes(const modster_crs *crs, double xy[2]) {
    double east = xy[0] / crs->operation.to_meter, north = xy[1] / crs->operation.to_meter;
    for (int i = 0; i < 2; i++) {
        char axis = crs->operation.axis[i];
        xy[i] = (axis == 'e' || axis == 'w' ? east : north) * (axis == 'w' || axis == 's' ? -1 : 1);
    }
}

double ms_crs_central_scale(const modster_crs *crs) {
    const modster_params *p = &crs->operation.params;
    double scale, convergence;
    modster_factors(crs->map, remainder(p->lon_0 + crs->operation.prime_meridian, 2 * M_PI),
                    p->lat_0, &scale, &convergence);
    return scale;
}
