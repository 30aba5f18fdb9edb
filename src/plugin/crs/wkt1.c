#include "plugin/crs/wkt1.h"

#include "core/angle.h"
#include "core/text.h"
#include "plugin/crs/datum.h"
#include "plugin/crs/wkt.h"
#include "plugin/probe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXTENSION "\"custom_proj4\""
#define BOX "\"bbox="
#define ESRI_NAME "PROJECTION[\"PROJ_mod_ster"

enum { MOST_OPTIONS = 16 };

/* In GDAL's dialect, with two options that outrank the caller's. The second may be null. */
static const char *stock_wkt1(const ms_host *host, PJ_CONTEXT *context, const PJ *pj,
                              const char *const *options, const char *first, const char *second) {
    const char *all[MOST_OPTIONS + 3] = {0};
    size_t count = 0;
    for (; options && options[count] && count < MOST_OPTIONS; count++)
        all[count] = options[count];
    all[count] = first;
    all[count + 1] = second;
    return host->crs.as_wkt(context, pj, PJ_WKT1_GDAL, all);
}

/* Whether the rest of the WKT says what this word of the EXTENSION does. */
static bool is_stated(const char *word, size_t key_length) {
    static const char *const keys[] = {"proj",     "datum",  "ellps",  "a",  "b",
                                       "R",        "f",      "rf",     "pm", "towgs84",
                                       "nadgrids", "wktext", "no_defs"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (strlen(keys[i]) == key_length && strncmp(word, keys[i], key_length) == 0)
            return true;
    return false;
}

/* Takes the PROJ string apart. Numbers get nodes of their own, since GDAL limits a name's length.
 */
static char *projection_nodes(char *definition, const char *gap) {
    char *nodes = strdup("PROJECTION[\"PROJ mod_ster\"]"), *rest;
    for (char *word = strtok_r(definition, " ", &rest); word && nodes;
         word = strtok_r(NULL, " ", &rest)) {
        word += *word == '+';
        size_t length = strcspn(word, "=");
        double number;
        if (is_stated(word, length))
            continue;
        const char *name_end = ms_wkt_end(nodes) - 2, *end = strchr(nodes, '\0');
        if (word[length] && !ms_parse_number(word + length + 1, &number)) {
            for (char *exponent = word + length; (exponent = strchr(exponent, 'e'));)
                *exponent = 'E';
            ms_splice(&nodes, end, end, "%sPARAMETER[\"%.*s\",%s]", gap, (int)length, word,
                      word + length + 1);
        } else {
            ms_splice(&nodes, name_end, name_end, " %s", word);
        }
    }
    return nodes;
}

static void replace_projection(char **wkt, const char *wkt2) {
    const char *extension = ms_wkt_child(ms_wkt_find(*wkt, "PROJCS"), "EXTENSION");
    const char *words = extension ? strchr(extension, '+') : NULL, *end = ms_wkt_end(extension);
    char *definition = words && words < end ? strndup(words, (size_t)(end - 2 - words)) : NULL;

    const char *box = ms_wkt_child(ms_wkt_child(ms_wkt_projected(wkt2), "USAGE"), "BBOX");
    const char *numbers = box ? strchr(box, '[') + 1 : "unknown]";
    ms_splice(wkt, definition ? extension : NULL, end, "EXTENSION[" EXTENSION "," BOX "%.*s\"]",
              (int)strcspn(numbers, "]"), numbers);

    const char *projection = ms_wkt_find(*wkt, "PROJECTION"), *comma = projection;
    while (comma && *comma != ',')
        comma--;
    char *gap = comma ? strndup(comma, (size_t)(projection - comma)) : NULL;
    char *nodes = gap && definition ? projection_nodes(definition, gap) : NULL;
    ms_splice(wkt, nodes ? projection : NULL, ms_wkt_end(projection), "%s", nodes);
    free(nodes);
    free(gap);
    free(definition);
}

/*
 * The caller does not free the result, which must last as long as the object. PROJ keeps its own
 * latest text for that long, so we have it write a longer one, by deep indents, and overwrite that.
 */
static const char *keep_in_object(const ms_host *host, PJ_CONTEXT *context, const PJ *pj,
                                  const char *const *options, const char *wkt) {
    char width[64];
    snprintf(width, sizeof width, "INDENTATION_WIDTH=%zu", strlen(wkt) / 8 + 1);
    const char *room = stock_wkt1(host, context, pj, options, "MULTILINE=YES", width);
    return room && strlen(room) >= strlen(wkt) ? memcpy((char *)room, wkt, strlen(wkt) + 1) : NULL;
}

static bool is_ours(const char *wkt, PJ_WKT_TYPE type) {
    if (!wkt || (type != PJ_WKT1_GDAL && type != PJ_WKT1_ESRI))
        return false;
    return strstr(wkt, type == PJ_WKT1_ESRI ? ESRI_NAME : "\"PROJ4\",\"+proj=mod_ster ");
}

const char *ms_as_wkt(ms_host *host, PJ_CONTEXT *context, const PJ *pj, PJ_WKT_TYPE type,
                      const char *const *options) {
    const char *result = host->crs.as_wkt(context, pj, type, options);
    if (!is_ours(result, type) || !ms_check_host(host))
        return result;

    char *wkt2 = ms_wkt_of(host, context, pj);
    result = stock_wkt1(host, context, pj, options, "OUTPUT_AXIS=YES", NULL);
    if (result && wkt2 && !ms_is_opaque(wkt2)) {
        char *wkt = strdup(result);
        replace_projection(&wkt, wkt2);
        result = wkt ? keep_in_object(host, context, pj, options, wkt) : NULL;
        free(wkt);
    }
    free(wkt2);
    return result;
}

/* The number that follows a node's name; NaN if there is none. */
static double number_in(const char *node) {
    const char *end = NULL;
    char text[MS_NUMBER_SIZE] = "";
    if (ms_wkt_name(node, &end) && *end == ',')
        snprintf(text, sizeof text, "%.*s", (int)strcspn(end + 1, ",]"), end + 1);
    double value;
    return ms_parse_number(text, &value) ? NAN : value;
}

/* PROJ puts the parameters in the CRS's units if it had them from WKT2, but not if from WKT1. */
static bool has_sure_units(const char *text) {
    const char *crs = ms_wkt_find(text, "PROJCS");
    const char *x_0 = strstr(text, "PARAMETER[\"x_0\""), *y_0 = strstr(text, "PARAMETER[\"y_0\"");
    bool has_origin = (x_0 && number_in(x_0) != 0) || (y_0 && number_in(y_0) != 0);
    double angle = number_in(ms_wkt_child(ms_wkt_child(crs, "GEOGCS"), "UNIT"));
    return fabs(angle / MS_DEGREE - 1) < 1e-9 &&
           (!has_origin || number_in(ms_wkt_child(crs, "UNIT")) == 1);
}

/* Whether the underscore is a key's own, and not the dialect's for a space. */
static bool is_within_key(const char *underscore) {
    return strncmp(underscore - 3, "mod_ster", 8) == 0 || strncmp(underscore - 3, " no_", 4) == 0 ||
           strncmp(underscore - 2, " R_", 3) == 0;
}

char *ms_wkt1_from_esri(const char *text) {
    const char *name = text ? strstr(text, ESRI_NAME) : NULL;
    char *copy = name && has_sure_units(text) ? strdup(text) : NULL;
    if (!copy)
        return NULL;
    for (char *at = strchr(copy + (name - text), '"') + 1; *at && *at != '"'; at++)
        if (*at == '_' && !is_within_key(at))
            *at = ' ';
    return copy;
}

char *ms_wkt1_box(const char *text) {
    const char *extension = strstr(text, EXTENSION);
    const char *box = extension ? strstr(extension, BOX) : NULL;
    size_t length = box ? strspn(box + strlen(BOX), "0123456789.,eE+-") : 0;
    return length ? strndup(box + strlen(BOX), length) : NULL;
}
