#include "plugin/crs/create.h"

#include "plugin/crs/codes.h"
#include "plugin/crs/datum.h"
#include "plugin/crs/listing.h"
#include "plugin/crs/reference.h"
#include "plugin/crs/wkt.h"
#include "plugin/crs/wkt1.h"
#include "plugin/probe.h"
#include "plugin/shift_areas.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* As a PROJ string or a method's name does, and not in a title or a file's name. */
static bool names_mod_ster(const char *text) {
    for (const char *at = text; at && (at = strstr(at, "mod_ster")); at++) {
        const char *gap = at;
        while (gap > text && strchr("=_\"\\ \t\r\n", gap[-1]))
            gap--;
        if (gap - text >= 4 &&
            (strncmp(gap - 4, "proj", 4) == 0 || strncmp(gap - 4, "PROJ", 4) == 0))
            return true;
    }
    return false;
}

static bool may_be_mod_ster(ms_host *host, const char *text) {
    return names_mod_ster(text) && host->crs.whole && ms_check_host(host);
}

bool ms_is_our_text(ms_host *host, const char *text) {
    return text && (ms_is_reference(text) ? ms_has_codes(host) : may_be_mod_ster(host, text));
}

/* Frees the object and the WKT, and gives what PROJ makes of the latter. */
static PJ *remake(const ms_host *host, PJ_CONTEXT *context, PJ *pj, char *wkt) {
    host->crs.destroy(pj);
    pj = wkt ? host->crs.create(context, wkt) : NULL;
    free(wkt);
    return pj;
}

static PJ *with_datum(const ms_host *host, PJ_CONTEXT *context, PJ *pj, const char *text) {
    char *wkt = ms_unmarked_wkt(host, context, pj, text);
    if (!wkt)
        return pj;
    char *box = ms_wkt1_box(text);
    if (box)
        ms_wkt_set_area(&wkt, NULL, box);
    free(box);
    return remake(host, context, pj, wkt);
}

/* A CRS that says it is one of the catalogue's. */
typedef struct claim {
    const ms_host *host;
    PJ_CONTEXT *context;
    char *wkt;
    bool holds, gains_area;
} claim;

/* That of the projected CRS, which may lie within a bound or compound one. Free it with free(). */
static char *claimed_code(const char *wkt) {
    static const char start[] = "ID[\"" MS_AUTHORITY "\",\"";
    const char *id = ms_wkt_child(ms_wkt_projected(wkt), "ID");
    if (!id || strncmp(id, start, strlen(start)) != 0)
        return NULL;
    return strndup(id + strlen(start), strcspn(id + strlen(start), "\""));
}

static void check_claim(const modster_entry *entry, void *data) {
    claim *c = data;
    const char *usage = ms_wkt_child(ms_wkt_projected(c->wkt), "USAGE");
    c->holds = ms_entry_is_map_of(c->host, c->context, entry, c->wkt);
    c->gains_area = c->holds && !ms_wkt_child(usage, "AREA");
    if (c->gains_area)
        ms_set_entry_area(&c->wkt, entry);
}

/*
 * A file may come from another user, or be older than the design that has its code. Such a code is
 * dropped, or hosts would look it up in vain, or write it alone into a file for another map.
 */
static PJ *with_true_code(ms_host *host, PJ_CONTEXT *context, PJ *pj) {
    claim c = {host, context, ms_wkt_of(host, context, pj), .holds = false};
    char *code = claimed_code(c.wkt);
    if (!code) {
        free(c.wkt);
        return pj;
    }
    modster_private_find_entry(code, check_claim, &c);
    free(code);
    bool keeps = !ms_hides_codes(host) && (c.holds || ms_database_has_our_authority(host, context));
    if (keeps && !c.gains_area) {
        free(c.wkt);
        return pj;
    }
    if (!keeps)
        ms_wkt_remove(&c.wkt, "ID");
    return remake(host, context, pj, c.wkt);
}

/* Takes what PROJ has made of a definition, and gives what that should have been. */
static PJ *restore(ms_host *host, PJ_CONTEXT *context, PJ *pj, const char *text) {
    if (pj && may_be_mod_ster(host, text))
        pj = with_datum(host, context, pj, text);
    if (pj && strstr(text, "\"" MS_AUTHORITY "\"") &&
        (ms_has_codes(host) || ms_hides_codes(host)) && host->crs.is_crs(pj))
        pj = with_true_code(host, context, pj);
    return pj;
}

/* Frees the WKT. A null one is a failure that has yet to be logged. */
static PJ *from_catalogue(const ms_host *host, PJ_CONTEXT *context, char *wkt) {
    if (!wkt)
        ms_log_failure(host, context);
    return remake(host, context, NULL, wkt);
}

static PJ *from_definition(ms_host *host, PJ_CONTEXT *context, const char *text) {
    char *mended = may_be_mod_ster(host, text) ? ms_wkt1_from_esri(text) : NULL;
    text = mended ? mended : text;
    PJ *pj = restore(host, context, host->crs.create(context, text), text);
    free(mended);
    return pj;
}

PJ *ms_create(ms_host *host, PJ_CONTEXT *context, const char *text) {
    if (!text || !ms_is_reference(text) || !ms_has_codes(host))
        return from_definition(host, context, text);
    char *wkt = ms_reference_wkt(host, context, text);
    PJ *theirs = !wkt && ms_database_has_our_authority(host, context)
                     ? host->crs.create(context, text)
                     : NULL;
    return theirs ? theirs : from_catalogue(host, context, wkt);
}

PJ *ms_create_from_wkt(ms_host *host, PJ_CONTEXT *context, const char *text,
                       const char *const *options, PROJ_STRING_LIST *warnings,
                       PROJ_STRING_LIST *errors) {
    char *mended = may_be_mod_ster(host, text) ? ms_wkt1_from_esri(text) : NULL;
    text = mended ? mended : text;
    PJ *pj = host->crs.create_from_wkt(context, text, options, warnings, errors);
    pj = restore(host, context, pj, text);
    free(mended);
    return pj;
}

PJ *ms_create_from_database(ms_host *host, PJ_CONTEXT *context, const char *authority,
                            const char *code, PJ_CATEGORY category, int grid_names,
                            const char *const *options) {
    bool ours =
        ms_is_our_authority(authority) && code && category == PJ_CATEGORY_CRS && ms_has_codes(host);
    char *wkt = ours ? ms_code_wkt(host, context, code) : NULL;
    PJ *theirs = NULL;
    if (!ours || (!wkt && ms_database_has_our_authority(host, context)))
        theirs =
            host->crs.create_from_database(context, authority, code, category, grid_names, options);
    return theirs || !ours ? theirs : from_catalogue(host, context, wkt);
}

bool ms_spell_out(ms_host *host, PJ_CONTEXT *context, const char *text, char **wkt) {
    *wkt = NULL;
    if (!ms_is_our_text(host, text))
        return true;
    PJ *pj = ms_create(host, context, text);
    bool is_crs = pj && host->crs.is_crs(pj);
    *wkt = is_crs ? ms_wkt_of(host, context, pj) : NULL;
    host->crs.destroy(pj);
    return is_crs ? *wkt != NULL : pj != NULL;
}

/* Here a PROJ string means a CRS, whether or not it says so. */
static bool spell_out_end(ms_host *host, PJ_CONTEXT *context, const char *text, char **wkt) {
    char *whole = NULL;
    if (text && strstr(text, "proj=mod_ster") && !strpbrk(text, "[{") &&
        !strstr(text, "type=crs") && asprintf(&whole, "%s +type=crs", text) < 0)
        whole = NULL;
    bool read = ms_spell_out(host, context, whole ? whole : text, wkt);
    free(whole);
    return read;
}

/* A PROJ that is linked with -Bsymbolic-functions would not pass these to ms_create(). */
PJ *ms_create_crs_to_crs(ms_host *host, PJ_CONTEXT *context, const char *source, const char *target,
                         PJ_AREA *area) {
    char *from = NULL, *to = NULL;
    PJ *pj = NULL;
    ms_begin_shift_areas();
    if (spell_out_end(host, context, source, &from) && spell_out_end(host, context, target, &to))
        pj = host->crs.create_crs_to_crs(context, from ? from : source, to ? to : target, area);
    ms_end_shift_areas();
    free(from);
    free(to);
    return pj;
}

PJ *ms_create_crs_to_crs_from_pj(ms_host *host, PJ_CONTEXT *context, const PJ *source,
                                 const PJ *target, PJ_AREA *area, const char *const *options) {
    ms_begin_shift_areas();
    PJ *pj = host->crs.create_crs_to_crs_from_pj(context, source, target, area, options);
    ms_end_shift_areas();
    return pj;
}
