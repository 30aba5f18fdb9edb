#include "plugin/crs/reference.h"

#include "core/error.h"
#include "plugin/crs/codes.h"
#include "plugin/crs/wkt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STAND_IN_CODE "32631"
#define STAND_IN_NAME "WGS 84 / UTM zone 31N"

/* Where the authority and the code are in a text. Between them there may be a version. */
typedef struct reference {
    const char *authority, *code, *end;
} reference;

static bool parse(const char *text, reference *r) {
    if (strpbrk(text, "[{="))
        return false; /* a definition, which may well mention us */
    for (const char *at = text; (at = strcasestr(at, MS_AUTHORITY)); at++) {
        const char *after = at + strlen(MS_AUTHORITY);
        bool in_url = *after == '/' && at - text >= 5 && strncmp(at - 5, "/crs/", 5) == 0;
        if (!in_url && (*after != ':' || (at > text && !strchr(":+ \t\r\n", at[-1]))))
            continue;
        const char *version_end = after + 1 + strspn(after + 1, "0123456789.");
        bool has_version = *version_end == *after;
        if (in_url && !has_version)
            continue;
        r->authority = at;
        r->code = (has_version ? version_end : after) + 1;
        r->end = r->code + strcspn(r->code, "+,@ \t\r\n");
        return true;
    }
    return false;
}

/* A PROJ string may end in a title. */
static bool is_name(const char *text) {
    return ms_is_entry_name(text) && !strstr(text, "proj=");
}

bool ms_is_reference(const char *text) {
    reference unused;
    return parse(text, &unused) || is_name(text);
}

/* A compound CRS is named after its parts. */
static void rename_whole(char **wkt, const char *ours) {
    const char *name = *wkt ? strstr(*wkt, STAND_IN_NAME) : NULL;
    const char *to, *from = ms_wkt_name(ms_wkt_projected(ours), &to);
    if (name && from)
        ms_splice(wkt, name, name + strlen(STAND_IN_NAME), "%.*s", (int)(to - from) - 2, from + 1);
}

/* PROJ reads the text with one of EPSG's codes for ours, and so all of its syntax holds. */
static char *in_surroundings(const ms_host *host, PJ_CONTEXT *context, const char *text,
                             const reference *r, const char *ours) {
    const char *gap = r->authority + strlen(MS_AUTHORITY);
    char *other;
    if (asprintf(&other, "%.*sEPSG%.*s" STAND_IN_CODE "%s", (int)(r->authority - text), text,
                 (int)(r->code - gap), gap, r->end) < 0)
        other = NULL;
    PJ *pj = other ? host->crs.create(context, other) : NULL;
    char *wkt = ms_wkt_of(host, context, pj);
    const char *stand_in = ms_wkt_find(wkt, "PROJCRS");
    bool alone = stand_in == wkt;
    ms_splice(&wkt, stand_in, ms_wkt_end(stand_in), "%s", ours);
    if (!alone)
        rename_whole(&wkt, ours);
    if (!wkt)
        modster_private_set_error("PROJ cannot read %.200s", text);
    host->crs.destroy(pj);
    free(other);
    return wkt;
}

static char *named_wkt(const ms_host *host, PJ_CONTEXT *context, const char *name) {
    char *code;
    char *wkt = ms_code_named(name, &code) == MODSTER_OK ? ms_code_wkt(host, context, code) : NULL;
    free(code);
    return wkt;
}

char *ms_reference_wkt(const ms_host *host, PJ_CONTEXT *context, const char *text) {
    if (is_name(text))
        return named_wkt(host, context, text);
    reference r;
    char *code = parse(text, &r) ? strndup(r.code, (size_t)(r.end - r.code)) : NULL;
    char *ours = code ? ms_code_wkt(host, context, code) : NULL;
    free(code);
    if (!ours || (r.authority == text && !*r.end))
        return ours;
    char *wkt = in_surroundings(host, context, text, &r, ours);
    free(ours);
    return wkt;
}
