#include "plugin/crs/matches.h"

#include "plugin/crs/allocator.h"

#include <stdlib.h>

/* Notes are used again and never freed, so any thread may walk the chain at any time. */
typedef struct note {
    struct note *next;
    const PJ_OBJ_LIST *_Atomic list; /* null while the note is unused */
    char *wkt;
} note;

static note *_Atomic first_note;

static note *note_of(const PJ_OBJ_LIST *list) {
    note *n = list ? first_note : NULL;
    while (n && n->list != list)
        n = n->next;
    return n;
}

static note *claim_note(const PJ_OBJ_LIST *list) {
    for (note *n = first_note; n; n = n->next)
        if (atomic_compare_exchange_strong(&n->list, &(const PJ_OBJ_LIST *){NULL}, list))
            return n;
    note *n = calloc(1, sizeof *n);
    if (!n)
        return NULL;
    n->list = list;
    while (!atomic_compare_exchange_weak(&first_note, &n->next, n)) {
    }
    return n;
}

void ms_put_match_first(const ms_host *host, const PJ_OBJ_LIST *list, int **confidences, char *wkt,
                        int confidence) {
    size_t count = (size_t)host->crs.list_get_count(list);
    int *longer = ms_new_array(host, (count + 1) * sizeof *longer);
    note *n = longer ? claim_note(list) : NULL;
    if (n)
        n->wkt = wkt;
    else
        free(wkt);
    if (n && confidences) {
        int *shorter = *confidences;
        longer[0] = confidence;
        for (size_t i = 0; i < count; i++)
            longer[i + 1] = shorter[i];
        *confidences = longer;
        longer = shorter;
    }
    host->crs.int_list_destroy(longer);
}

int ms_list_get_count(ms_host *host, const PJ_OBJ_LIST *list) {
    return host->crs.list_get_count(list) + (note_of(list) != NULL);
}

PJ *ms_list_get(ms_host *host, PJ_CONTEXT *context, const PJ_OBJ_LIST *list, int index) {
    const note *n = note_of(list);
    if (n && index == 0)
        return host->crs.create(context, n->wkt);
    return host->crs.list_get(context, list, n && index > 0 ? index - 1 : index);
}

void ms_list_destroy(ms_host *host, PJ_OBJ_LIST *list) {
    note *n = note_of(list);
    if (n) {
        free(n->wkt);
        n->list = NULL;
    }
    host->crs.list_destroy(list);
}
