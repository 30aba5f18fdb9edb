#include "plugin/crs/identify.h"

#include "platform/thread.h"
#include "plugin/crs/allocator.h"
#include "plugin/crs/codes.h"
#include "plugin/crs/wkt.h"

#include <stdlib.h>
#include <string.h>

enum { SAME_MAP = 70, SAME_MAP_AND_NAME = 100 }; /* on PROJ's scale of confidence */

typedef struct note {
    struct note *_Atomic next;
    const PJ_OBJ_LIST *list;
    char *wkt;
} note;

static note *_Atomic first_note;
static ms_lock lock;

/* A note lasts as long as its list, which its caller keeps alive. */
static note *find_note(const PJ_OBJ_LIST *list, bool take) {
    if (!first_note)
        return NULL;
    ms_lock_take(&lock);
    note *_Atomic *link = &first_note;
    while (*link && (*link)->list != list)
        link = &(*link)->next;
    note *found = *link;
    if (found && take)
        *link = found->next;
    ms_lock_release(&lock);
    return found;
}

typedef struct search {
    const ms_host *host;
    PJ_CONTEXT *context;
    const PJ *pj;
    char *clue; /* null, or what a saved design must hold to be worth parsing */
    char *wkt;
    int confidence;
} search;

static void consider(const ms_entry *entry, void *data) {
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

static void search_catalogue(search *s, bool asked) {
    const char *code = ms_code_of(s->host, s->pj);
    if (code)
        modster_private_find_entry(code, consider, s);
    if (s->wkt)
        return;
    /* Of a copy, since writing an object's WKT would spoil a text that its owner may still hold. */
    PJ *conversion = s->host->crs.get_type(s->pj) == PJ_TYPE_PROJECTED_CRS
                         ? s->host->crs.crs_get_coordoperation(s->context, s->pj)
                         : NULL;
    char *wkt = ms_wkt_of(s->host, s->context, conversion);
    bool mod_ster = ms_wkt_starts(ms_wkt_find(wkt, "METHOD"), "PROJ mod_ster");
    const char *linear = mod_ster ? strstr(wkt, "\"A1\",") : NULL;
    s->clue = linear ? strndup(linear, strlen("\"A1\",0.999999")) : NULL;
    if (mod_ster || (asked && wkt))
        modster_private_each_entry(consider, s);
    free(s->clue);
    free(wkt);
    s->host->crs.destroy(conversion);
}

/* Whether PROJ has found one of our codes itself, in an auxiliary database. */
static bool starts_with_ours(const ms_host *host, PJ_CONTEXT *context, const PJ_OBJ_LIST *list) {
    PJ *first = host->crs.list_get_count(list) > 0 ? host->crs.list_get(context, list, 0) : NULL;
    bool ours = first && ms_code_of(host, first);
    host->crs.destroy(first);
    return ours;
}

static bool put_first(const ms_host *host, const PJ_OBJ_LIST *list, int **confidences, int first) {
    size_t count = (size_t)host->crs.list_get_count(list);
    int *longer = ms_new_array(host, (count + 1) * sizeof *longer);
    if (!longer)
        return false;
    longer[0] = first;
    for (size_t i = 0; i < count; i++)
        longer[i + 1] = (*confidences)[i];
    host->crs.int_list_destroy(*confidences);
    *confidences = longer;
    return true;
}

PJ_OBJ_LIST *ms_identify(ms_host *host, PJ_CONTEXT *context, const PJ *pj, const char *authority,
                         const char *const *options, int **confidences) {
    PJ_OBJ_LIST *list = host->crs.identify(context, pj, authority, options, confidences);
    bool asked = ms_is_our_authority(authority);
    if (!list || (authority && *authority && !asked) || !ms_has_codes(host) || ms_hides_codes(host))
        return list;

    search s = {host, context, pj, .wkt = NULL};
    search_catalogue(&s, asked);
    note *n = s.wkt && !starts_with_ours(host, context, list) ? malloc(sizeof *n) : NULL;
    if (!n || (confidences && !put_first(host, list, confidences, s.confidence))) {
        free(n);
        free(s.wkt);
        return list;
    }
    ms_lock_take(&lock);
    *n = (note){first_note, list, s.wkt};
    first_note = n;
    ms_lock_release(&lock);
    return list;
}

int ms_list_get_count(ms_host *host, const PJ_OBJ_LIST *list) {
    return host->crs.list_get_count(list) + (find_note(list, false) != NULL);
}

PJ *ms_list_get(ms_host *host, PJ_CONTEXT *context, const PJ_OBJ_LIST *list, int index) {
    const note *n = find_note(list, false);
    if (n && index == 0)
        return host->crs.create(context, n->wkt);
    return host->crs.list_get(context, list, n && index > 0 ? index - 1 : index);
}

void ms_list_destroy(ms_host *host, PJ_OBJ_LIST *list) {
    note *n = find_note(list, true);
    if (n)
        free(n->wkt);
    free(n);
    host->crs.list_destroy(list);
}
