#include "cli/crs.h"

#include "cli/cli.h"
#include "cli/environment.h"
#include "cli/store.h"
#include "cli/words.h"
#include "core/angle.h"

#include <cpl_string.h>

#include <stdlib.h>

static char complaint[1024];

static void keep_complaint(void *data, int level, const char *message) {
    (void)data, (void)level;
    const char *rest = STARTS_WITH(message, "proj_create: ") ? message + 13 : message;
    if (!*complaint)
        snprintf(complaint, sizeof complaint, "%s", rest);
}

static PJ *create(const char *text, const char *shown) {
    *complaint = '\0';
    proj_log_func(NULL, NULL, keep_complaint);
    PJ *pj = proj_create(NULL, text);
    if (!pj)
        cli_fail("PROJ cannot read %.200s: %s%s", shown, complaint,
                 STARTS_WITH_CI(shown, "MODSTER:") ? "; modster list shows the codes" : "");
    return pj;
}

static bool is_proj_string(const char *text) {
    return strstr(text, "proj=") && !strpbrk(text, "[{");
}

/* A datum shift is no part of the map, and its grids may be absent. */
static void describe(crs *c, const char *shown) {
    static const char *const dropped[] = {"type", "towgs84", "nadgrids", "geoidgrids"};
    char **words = words_split(c->definition);
    for (size_t i = 0; i < sizeof dropped / sizeof *dropped; i++)
        words_set(&words, dropped[i], NULL);
    char *text = words_join(words);
    PJ *pj = create(text, shown);
    if (modster_describe(pj, &c->operation) != MODSTER_OK)
        cli_fail("%.200s is +proj=%s, and this command is for mod_ster, stere and ups", shown,
                 words_get(words, "proj") ? words_get(words, "proj") : "?");
    if (c->operation.geocentric || strpbrk(c->operation.axis, "ud") != c->operation.axis + 2)
        cli_fail("this command cannot take +geoc, or an +axis with the height out of place");
    proj_destroy(pj);
    free(text);
    CSLDestroy(words);
}

static void set_area(crs *c, const entry *e) {
    free(c->area);
    c->area = cli_format("%s", e->area ? e->area : "");
    c->bounds = (modster_bounds){e->west * MS_DEGREE, e->south * MS_DEGREE, e->east * MS_DEGREE,
                                 e->north * MS_DEGREE};
}

static void take_own_area(const entry *e, void *data) {
    crs *c = data;
    if (strcmp(e->code, proj_get_id_code(c->object, 0)) == 0)
        set_area(c, e);
}

/* Of a built-in map, PROJ knows only the nearest of EPSG's areas. */
static void find_area(crs *c) {
    entry e = {0};
    if (proj_get_area_of_use(NULL, c->object, &e.west, &e.south, &e.east, &e.north, &e.area) &&
        e.west != -1000)
        set_area(c, &e);
    const char *authority = proj_get_id_auth_name(c->object, 0);
    if (authority && strcmp(authority, "MODSTER") == 0)
        store_each(MODSTER_FILE_CATALOGUE, take_own_area, c);
}

crs crs_open(const char *text, bool substitute) {
    environment_load_module();
    crs c = {0};
    const char *definition = text;
    if (!is_proj_string(text)) {
        c.object = create(text, text);
        definition =
            proj_is_crs(c.object) ? proj_as_proj_string(NULL, c.object, PJ_PROJ_5, NULL) : NULL;
        if (!definition)
            cli_fail("%.200s is not a CRS with a map projection that PROJ can run", text);
        find_area(&c);
    }
    char **words = words_split(definition);
    words_set(&words, "type", NULL);
    words_set(&words, "no_defs", NULL);
    c.definition = words_join(words);
    CSLDestroy(words);

    c.advice = advice_on(c.definition);
    advice_print(&c.advice);
    if (c.advice.hard_wired && substitute) {
        cli_warn("what follows is for that string");
        free(c.definition);
        c.definition = cli_format("%s", c.advice.meant);
    }
    describe(&c, text);
    modster_params from_greenwich = c.operation.params;
    from_greenwich.lon_0 += c.operation.prime_meridian;
    cli_check(modster_map_create(&from_greenwich, &c.map));
    return c;
}

void crs_close(crs *c) {
    modster_map_destroy(c->map);
    proj_destroy(c->object);
    free(c->definition);
    free(c->area);
    free(c->advice.meant);
}

PJ *crs_object(crs *c) {
    if (!c->object) {
        char *text = cli_format("%s +type=crs", c->definition);
        c->object = create(text, text);
        free(text);
    }
    return c->object;
}

const char *crs_name(const crs *c) {
    const char *name = c->object ? proj_get_name(c->object) : NULL;
    return name && strcmp(name, "unknown") != 0 ? name : NULL;
}

void crs_to_own_axes(const crs *c, double xy[2]) {
    double east = xy[0] / c->operation.to_meter, north = xy[1] / c->operation.to_meter;
    for (int i = 0; i < 2; i++) {
        char axis = c->operation.axis[i];
        xy[i] = (axis == 'e' || axis == 'w' ? east : north) * (axis == 'w' || axis == 's' ? -1 : 1);
    }
}

double crs_central_scale(const crs *c) {
    const modster_params *p = &c->operation.params;
    double scale, convergence;
    modster_factors(c->map, remainder(p->lon_0 + c->operation.prime_meridian, 2 * M_PI), p->lat_0,
                    &scale, &convergence);
    return scale;
}
