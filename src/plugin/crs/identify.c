#include "plugin/crs/identify.h"

#include "plugin/crs/codes.h"
#include "plugin/crs/matches.h"
#include "plugin/crs/wkt.h"

#include <stdlib.h>
#include <string.h>

enum { SAME_MAP = 70, SAME_MAP_AND_NAME = 100 }; /* on PROJ's scale of confidence */

typedef struct search {
    const ms_host *host;
    PJ_CONTEXT *context;
    const PJ *pj;
    char *clue; /* null, or what a saved design must hold to be worth parsing */
    char *wkt;
    int confidence;
} search;

static void consider(const modster_entry *entry, void *data) {
    search *s = data;
    const char *name = s->host->crs.get_name(s->pj);
    int confidence = name && strcmp(name, entry->name) == 0 ? SAME_MAP_AND_NAME : SAME_MAP;
    if (confidence <= s->confidence ||
        (entry->saved && s->clue && !strstr(entry->definition, s->clue)) ||
        !ms_entry_matches(s->host, s->context, entry, s->pj))
        return;
    free(s->wkt);
    s->wkt = ms_entry_wkt(s->host, s->context, entry);
    s->confidence = s->wkt ? confidence : 0;
}

/*
 * The WKT of a projected CRS, or null. It is that of a copy, since writing an object's WKT would
 * spoil a text that its owner may still hold. Asking for the conversion instead would make PROJ set
 * that up, and log an error if it cannot be run.
 */
static char *projected_wkt(const ms_host *host, PJ_CONTEXT *context, const PJ *pj) {
    bool projected = host->crs.get_type(pj) == PJ_TYPE_PROJECTED_CRS;
    PJ *copy = projected ? host->crs.clone(context, pj) : NULL;
    char *wkt = ms_wkt_of(host, context, copy);
    host->crs.destroy(copy);
    return wkt;
}

static bool answers(ms_host *host) {
    return ms_has_codes(host) && !ms_hides_codes(host);
}

static void search_by_definition(ms_host *host, search *s, bool asked) {
    char *wkt = projected_wkt(host, s->context, s->pj);
    bool mod_ster = ms_wkt_starts(ms_wkt_find(wkt, "METHOD"), "PROJ mod_ster");
    const char *linear = mod_ster ? strstr(wkt, "\"A1\",") : NULL;
    s->clue = linear ? strndup(linear, strlen("\"A1\",0.999999")) : NULL;
    if ((mod_ster || (asked && wkt)) && answers(host))
        modster_each_entry(consider, s);
    free(s->clue);
    free(wkt);
}

/* Whether PROJ has found one of our codes itself, in an auxiliary database. */
static bool starts_with_ours(const ms_host *host, PJ_CONTEXT *context, const PJ_OBJ_LIST *list) {
    PJ *first = host->crs.list_get_count(list) > 0 ? host->crs.list_get(context, list, 0) : NULL;
    bool ours = first && ms_code_of(host, first);
    host->crs.destroy(first);
    return ours;
}

PJ_OBJ_LIST *ms_identify(ms_host *host, PJ_CONTEXT *context, const PJ *pj, const char *authority,
                         const char *const *options, int **confidences) {
    PJ_OBJ_LIST *list = host->crs.identify(context, pj, authority, options, confidences);
    bool asked = ms_is_our_authority(authority);
    if (!list || (authority && *authority && !asked) || !host->crs.whole)
        return list;

    search s = {host, context, pj, .wkt = NULL};
    const char *code = ms_code_of(host, pj);
    if (code && answers(host))
        modster_private_find_entry(code, consider, &s);
    bool is_anothers = !code && host->crs.get_id_code(pj, 0) && host->crs.list_get_count(list) > 0;
    if (!s.wkt && !is_anothers)
        search_by_definition(host, &s, asked);
    if (s.wkt && !starts_with_ours(host, context, list))
        ms_put_match_first(host, list, confidences, s.wkt, s.confidence);
    else
        free(s.wkt);
    return list;
}
