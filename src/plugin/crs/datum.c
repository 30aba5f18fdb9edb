#include "plugin/crs/datum.h"

#include "plugin/crs/wkt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char MARK[] = "PROJ CRS string: ", AFTER_MARK[] = ". "; /* in the remark */

bool ms_is_opaque(const char *wkt) {
    return ms_wkt_starts(ms_wkt_child(ms_wkt_projected(wkt), "REMARK"), MARK);
}

static void remove_mark(char **wkt) {
    if (!ms_is_opaque(*wkt))
        return;
    const char *remark = ms_wkt_child(ms_wkt_projected(*wkt), "REMARK");
    const char *rest = strstr(remark, AFTER_MARK);
    if (rest && rest < ms_wkt_end(remark))
        ms_splice(wkt, strchr(remark, '"') + 1, rest + strlen(AFTER_MARK), "%s", "");
    else
        ms_wkt_remove(wkt, "REMARK");
}

/* The space before a word, in a PROJ string that PROJ has written; null if it has no such word. */
static const char *find_word(const char *definition, const char *key) {
    size_t length = strlen(key);
    for (const char *at = definition; at && (at = strstr(at, " +")); at++)
        if (strncmp(at + 2, key, length) == 0 && strchr("= ", at[2 + length]))
            return at;
    return NULL;
}

static void remove_word(char **definition, const char *key) {
    for (const char *word; (word = find_word(*definition, key));)
        ms_splice(definition, word, strchrnul(word + 1, ' '), "%s", "");
}

/* Whether the PROJ string says something that would be lost with the mark. */
static bool needs_mark(const char *definition, const char *wkt, const char *text) {
    bool shifts = find_word(definition, "towgs84") || find_word(definition, "nadgrids");
    bool axes_unstated = strcasestr(text, "PROJECTION[") && !strcasestr(text, "AXIS[");
    return find_word(definition, "geoc") || (shifts && !ms_wkt_find(wkt, "BOUNDCRS")) ||
           (find_word(definition, "axis") && axes_unstated);
}

/*
 * Gives the CRS the conversion that PROJ makes of the PROJ string, so that every form of one map
 * ends as the same object. The meridian and the axes are in the CRS, and must not count twice.
 */
static void set_conversion(const ms_host *host, PJ_CONTEXT *context, char **wkt,
                           char **definition) {
    remove_word(definition, "pm");
    remove_word(definition, "axis");
    PJ *pj = *definition ? host->crs.create(context, *definition) : NULL;
    char *model = ms_wkt_of(host, context, pj);
    const char *from = ms_wkt_child(ms_wkt_child(ms_wkt_projected(model), "CONVERSION"), "METHOD");
    const char *to = ms_wkt_end(ms_wkt_child(ms_wkt_projected(model), "CONVERSION"));
    const char *old = from ? ms_wkt_child(ms_wkt_projected(*wkt), "CONVERSION") : NULL;
    ms_splice(wkt, ms_wkt_child(old, "METHOD"), ms_wkt_end(old), "%.*s", (int)(to - from), from);
    free(model);
    host->crs.destroy(pj);
}

static long epsg_code(const char *node) {
    static const char start[] = "ID[\"EPSG\",";
    const char *id = ms_wkt_child(node, "ID");
    return id && strncmp(id, start, strlen(start)) == 0 ? strtol(id + strlen(start), NULL, 10) : 0;
}

/*
 * WKT2 leaves out a datum's code once the CRS has one, and then only the name identifies it. But
 * PROJ gives +datum=OSGB36, for one, a name that EPSG has since changed.
 */
static void set_official_name(const ms_host *host, PJ_CONTEXT *context, char **wkt) {
    const char *base = ms_wkt_child(ms_wkt_projected(*wkt), "BASEGEOGCRS");
    const char *datum = ms_wkt_child(base, "DATUM");
    long own = epsg_code(datum), code = own ? own : epsg_code(base);
    if (!datum || !code)
        return;
    char urn[64];
    snprintf(urn, sizeof urn, "urn:ogc:def:%s:EPSG::%ld", own ? "datum" : "crs", code);
    PJ *pj = host->crs.create(context, urn);
    char *official = ms_wkt_of(host, context, pj);
    const char *name_end, *name = ms_wkt_name(ms_wkt_find(official, "DATUM"), &name_end);
    const char *to, *from = ms_wkt_name(datum, &to);
    if (name)
        ms_splice(wkt, from, to, "%.*s", (int)(name_end - name), name);
    free(official);
    host->crs.destroy(pj);
}

char *ms_unmarked_wkt(const ms_host *host, PJ_CONTEXT *context, const PJ *pj, const char *text) {
    static const char start[] = "+proj=mod_ster ";
    char *wkt = pj && host->crs.is_crs(pj) ? ms_wkt_of(host, context, pj) : NULL;
    const char *method = ms_wkt_child(ms_wkt_child(ms_wkt_projected(wkt), "CONVERSION"), "METHOD");
    bool suspect = ms_is_opaque(wkt) ||
                   (ms_wkt_starts(method, "PROJ mod_ster") && strcasestr(text, "PROJECTION["));
    const char *words = suspect ? host->crs.as_proj_string(context, pj, PJ_PROJ_5, NULL) : NULL;
    char *definition = words && strstr(words, start) ? strdup(words) : NULL;
    if (!definition || needs_mark(definition, wkt, text)) {
        free(definition);
        free(wkt);
        return NULL;
    }
    remove_mark(&wkt);
    set_official_name(host, context, &wkt);
    set_conversion(host, context, &wkt, &definition);
    free(definition);
    return wkt;
}
