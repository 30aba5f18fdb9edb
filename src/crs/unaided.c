#include "crs/unaided.h"

#include "catalogue/lookup.h"
#include "core/definition.h"
#include "core/error.h"
#include "core/text.h"
#include "crs/parts.h"
#include "crs/proj_string.h"
#include "engines/gdal.h"
#include "engines/proj_context.h"
#include "support/text_buffer.h"

#include <stdatomic.h>
#include <stdlib.h>

bool ms_proj_is_unaided(void) {
    if (modster_register() != MODSTER_UNSUPPORTED_PROJ)
        return false;
    static atomic_int known; /* the copy that was refused may be another than the designer's */
    ms_context *context = known ? NULL : ms_context_create();
    if (context) {
        PJ *map = proj_create(context->proj, "+proj=mod_ster +A1=1 +R=1");
        known = map ? 1 : -1;
        proj_destroy(map);
        ms_context_destroy(context);
    }
    return known < 0;
}

/* Those that PROJ reads for every projection. */
static const char *const general_keys[] = {"lat_0", "lon_0", "k_0", "k", "x_0", "y_0"};

/* The other words tell of the datum, the unit and the axes. */
static bool is_of_map(const char *word) {
    bool found = false;
    ms_definition_add(&(ms_definition){0}, word, &found);
    for (size_t i = 0; i < sizeof general_keys / sizeof *general_keys; i++)
        found = found || ms_value_of(word, general_keys[i]);
    return found;
}

/* Angles are in radians. */
static modster_status read_general(char **words, const char *key, double *value) {
    const char *text = ms_words_get(words, key);
    char *end = NULL;
    if (text && *key == 'l')
        *value = proj_dmstor(text, &end);
    const char *fault = text && !end ? ms_parse_number(text, value) : NULL;
    if (end && (*end || end == text))
        fault = "it is not an angle";
    return fault ? MS_FAIL(MODSTER_BAD_CRS, "+%s=%s: %s", key, text, fault) : MODSTER_OK;
}

/* A CRS with the same datum, unit and axes, and a projection that every PROJ has. */
static PJ *stand_in(PJ_CONTEXT *context, char **words) {
    char **plain = NULL;
    for (char **word = words; *word; word++)
        if (!is_of_map(*word))
            plain = CSLAddString(plain, *word);
    ms_words_set(&plain, "proj", "merc");
    ms_words_set(&plain, "type", "crs");
    char *text = ms_words_join(plain);
    PJ *crs = text ? proj_create(context, text) : NULL;
    free(text);
    CSLDestroy(plain);
    return crs;
}

static void read_frame(PJ_CONTEXT *context, const PJ *plane, modster_operation *operation) {
    PJ *ellipsoid = proj_get_ellipsoid(context, plane);
    PJ *axes = proj_crs_get_coordinate_system(context, plane);
    double rf = 0;
    proj_ellipsoid_get_parameters(context, ellipsoid, &operation->params.a, NULL, NULL, &rf);
    operation->params.es = rf == 0 ? 0 : (2 - 1 / rf) / rf;
    proj_cs_get_axis_info(context, axes, 0, NULL, NULL, NULL, &operation->to_meter, NULL, NULL,
                          NULL);
    operation->prime_meridian = ms_prime_meridian_of(context, plane);
    proj_destroy(axes);
    proj_destroy(ellipsoid);
}

modster_status ms_describe_unaided(PJ_CONTEXT *context, char **words, modster_operation *operation,
                                   double *radius) {
    *operation = (modster_operation){.params = modster_params_default()};
    PJ *crs = stand_in(context, words), *plane = crs ? ms_horizontal_of(context, crs) : NULL;
    modster_status status =
        plane ? MODSTER_OK : MS_FAIL(MODSTER_BAD_CRS, "PROJ cannot read the map's datum or unit");
    if (plane)
        read_frame(context, plane, operation);
    proj_destroy(plane);
    proj_destroy(crs);
    const char *axis = ms_words_get(words, "axis");
    snprintf(operation->axis, sizeof operation->axis, "%s", axis ? axis : "enu");

    ms_definition definition = {0};
    modster_params *p = &operation->params;
    for (char **word = words; *word && status == MODSTER_OK; word++)
        status = ms_definition_add(&definition, *word, &(bool){false});
    if (status == MODSTER_OK)
        status = ms_definition_apply(&definition, p);
    *radius = ms_definition_radius(&definition);
    /* These outrank a preset's centre, and +k_0 outranks +k. */
    double *values[] = {&p->lat_0, &p->lon_0, &p->k_0, &p->k_0, &p->x_0, &p->y_0};
    for (size_t i = sizeof values / sizeof *values; i-- > 0 && status == MODSTER_OK;)
        status = read_general(words, general_keys[i], values[i]);
    return status;
}

/* As PROJ writes a method that it has no name for: numbers are parameters, and the rest its name.
 */
static void add_conversion(ms_buffer *wkt, char **words) {
    ms_buffer numbers = {0};
    ms_buffer_add(wkt, "CONVERSION[\"unknown\",METHOD[\"PROJ mod_ster");
    for (char **word = words; *word; word++) {
        if (!is_of_map(*word))
            continue;
        wkt->failed |= strchr(*word, '"') != NULL;
        int length = (int)strcspn(*word, "=");
        const char *value = (*word)[length] ? *word + length + 1 : "";
        if (ms_parse_number(value, &(double){0}))
            ms_buffer_add(wkt, " %s", *word);
        else
            ms_buffer_add(&numbers, ",PARAMETER[\"%.*s\",%s,%s]", length, *word, value,
                          **word == 'k'          ? "SCALEUNIT[\"unity\",1]"
                          : strchr("xy", **word) ? "LENGTHUNIT[\"metre\",1]"
                                                 : "ANGLEUNIT[\"degree\",0.0174532925199433]");
    }
    ms_buffer_add(wkt, "\"]%s]", numbers.text ? numbers.text : "");
    wkt->failed |= numbers.failed;
    free(numbers.text);
}

static PJ *from_words(PJ_CONTEXT *context, char **words) {
    const char *const one_line[] = {"MULTILINE=NO", NULL};
    PJ *plain = stand_in(context, words);
    const char *text = plain ? proj_as_wkt(context, plain, PJ_WKT2_2019, one_line) : NULL;
    const char *start = text ? strstr(text, "CONVERSION[") : NULL;
    const char *end = start ? strstr(start, ",CS[Cartesian,") : NULL;
    ms_buffer wkt = {.failed = !end};
    if (end) {
        ms_buffer_add(&wkt, "%.*s", (int)(start - text), text);
        add_conversion(&wkt, words);
        ms_buffer_add(&wkt, "%s", end);
    }
    PJ *crs = wkt.failed ? NULL : proj_create(context, wkt.text);
    free(wkt.text);
    proj_destroy(plain);
    return crs;
}

typedef struct lookup {
    PJ_CONTEXT *context;
    PJ *crs;
} lookup;

static void open_entry(const modster_entry *entry, void *data) {
    lookup *l = data;
    char *text =
        ms_format("%s%s", entry->definition, *entry->definition == '+' ? " +type=crs" : "");
    PJ *crs = text ? ms_create_crs(l->context, text) : NULL;
    l->crs = crs ? proj_alter_name(l->context, crs, entry->name) : NULL;
    proj_destroy(crs);
    free(text);
}

PJ *ms_create_crs(PJ_CONTEXT *context, const char *text) {
    bool is_code = STARTS_WITH(text, MS_AUTHORITY ":");
    bool is_string = strstr(text, "proj=mod_ster") && !strpbrk(text, "[{");
    if (!(is_code || is_string) || !ms_proj_is_unaided())
        return proj_create(context, text);
    if (is_code) {
        lookup l = {context, NULL};
        modster_private_find_entry(text + strlen(MS_AUTHORITY ":"), open_entry, &l);
        return l.crs;
    }
    char **words = ms_words_split(text);
    PJ *crs = words ? from_words(context, words) : NULL;
    CSLDestroy(words);
    return crs;
}
