#include "plugin/crs/codes.h"

#include "core/error.h"
#include "core/text.h"
#include "plugin/crs/datum.h"
#include "plugin/crs/wkt.h"
#include "plugin/probe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static atomic_bool offered, offered_from_start;

void ms_offer_codes(bool preloaded) {
    if (preloaded)
        offered_from_start = true;
    offered = true;
}

bool ms_has_codes(ms_host *host) {
    return offered && host->crs.whole && !ms_is_switched_on("MODSTER_NO_CODES") &&
           ms_check_host(host);
}

bool ms_hides_codes(ms_host *host) {
    return !(offered_from_start && ms_has_codes(host)) && ms_is_loaded("qgis_core") &&
           host->crs.whole && ms_check_host(host);
}

bool ms_is_our_authority(const char *name) {
    return name && ms_same_name(name, MS_AUTHORITY);
}

/* PROJ exports no logger for a context, only one for an operation, which puts its name first. */
void ms_log_failure(const ms_host *host, PJ_CONTEXT *context) {
    PJ *pj = host->crs.create(context, "+proj=noop");
    if (!pj)
        return;
    ((ms_pj *)pj)->name = "modster";
    if (host->proj.log_error)
        host->proj.log_error(pj, "%s", modster_error());
    host->proj.errno_set(pj, PROJ_ERR_OTHER);
    host->crs.destroy(pj);
}

void ms_set_entry_area(char **wkt, const modster_entry *entry) {
    const double sides[] = {entry->south, entry->west, entry->north, entry->east};
    char side[4][MS_NUMBER_SIZE], box[sizeof side];
    for (int i = 0; i < 4; i++)
        ms_format_number(sides[i], 1, side[i]);
    snprintf(box, sizeof box, "%s,%s,%s,%s", side[0], side[1], side[2], side[3]);
    ms_wkt_set_area(wkt, entry->area, box);
}

static char *definition_wkt(const ms_host *host, PJ_CONTEXT *context, const char *definition) {
    char *text;
    if (asprintf(&text, "%s%s", definition, *definition == '+' ? " +type=crs" : "") < 0)
        return NULL;
    PJ *pj = host->crs.create(context, text);
    char *wkt = ms_unmarked_wkt(host, context, pj, text);
    if (!wkt && pj && host->crs.is_crs(pj))
        wkt = ms_wkt_of(host, context, pj);
    host->crs.destroy(pj);
    free(text);
    return wkt;
}

/* Adds a last child to the projected CRS, of which the end is a quoted text. */
static void append(char **wkt, const char *start, const char *text) {
    char *quoted = ms_wkt_quote(text);
    const char *end = quoted ? ms_wkt_end(ms_wkt_projected(*wkt)) : NULL;
    ms_splice(wkt, end ? end - 1 : NULL, end, ",%s%s]]", start, quoted);
    free(quoted);
}

char *ms_entry_wkt(const ms_host *host, PJ_CONTEXT *context, const modster_entry *entry) {
    char *wkt = definition_wkt(host, context, entry->definition);
    ms_wkt_rename(&wkt, entry->name);
    ms_wkt_remove(&wkt, "ID");
    bool keeps_remark = ms_is_opaque(wkt); /* which then holds a part of the definition */
    if (!keeps_remark) {
        ms_wkt_remove(&wkt, "REMARK");
        append(&wkt, "ID[\"" MS_AUTHORITY "\",", entry->code);
    }
    if (!keeps_remark && *entry->description)
        append(&wkt, "REMARK[", entry->description);
    ms_set_entry_area(&wkt, entry);
    return wkt;
}

typedef struct lookup {
    const ms_host *host;
    PJ_CONTEXT *context;
    char *wkt;
} lookup;

static void make_wkt(const modster_entry *entry, void *data) {
    lookup *l = data;
    l->wkt = ms_entry_wkt(l->host, l->context, entry);
}

char *ms_code_wkt(const ms_host *host, PJ_CONTEXT *context, const char *code) {
    lookup l = {host, context, NULL};
    if (modster_private_find_entry(code, make_wkt, &l) == MODSTER_OK && !l.wkt)
        modster_private_set_error("PROJ cannot read the definition of " MS_AUTHORITY ":%s", code);
    return l.wkt;
}

static bool are_the_same(const ms_host *host, PJ_CONTEXT *context, const PJ *one, const PJ *other) {
    return one && other &&
           host->crs.is_equivalent_to_with_ctx(context, one, other,
                                               PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS);
}

bool ms_entry_matches(const ms_host *host, PJ_CONTEXT *context, const modster_entry *entry,
                      const PJ *pj) {
    char *wkt = definition_wkt(host, context, entry->definition);
    PJ *other = wkt ? host->crs.create(context, wkt) : NULL;
    bool same = are_the_same(host, context, pj, other);
    host->crs.destroy(other);
    free(wkt);
    return same;
}

static PJ *horizontal_of(const ms_host *host, PJ_CONTEXT *context, const char *wkt) {
    const char *node = ms_wkt_projected(wkt), *bound = ms_wkt_find(wkt, "BOUNDCRS");
    if (bound && bound < node)
        node = bound;
    const char *end = ms_wkt_end(node);
    char *text = end ? strndup(node, (size_t)(end - node)) : NULL;
    PJ *pj = text ? host->crs.create(context, text) : NULL;
    free(text);
    return pj;
}

bool ms_entry_is_map_of(const ms_host *host, PJ_CONTEXT *context, const modster_entry *entry,
                        const char *wkt) {
    char *own = definition_wkt(host, context, entry->definition);
    PJ *one = horizontal_of(host, context, own), *other = horizontal_of(host, context, wkt);
    bool same = are_the_same(host, context, one, other);
    host->crs.destroy(other);
    host->crs.destroy(one);
    free(own);
    return same;
}

const char *ms_code_of(const ms_host *host, const PJ *pj) {
    return ms_is_our_authority(host->crs.get_id_auth_name(pj, 0)) ? host->crs.get_id_code(pj, 0)
                                                                  : NULL;
}
