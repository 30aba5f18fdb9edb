#include "plugin/crs/wkt.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *ms_wkt_of(const ms_host *host, PJ_CONTEXT *context, const PJ *pj) {
    static const char *const one_line[] = {"MULTILINE=NO", NULL};
    const char *wkt = pj ? host->crs.as_wkt(context, pj, PJ_WKT2_2019, one_line) : NULL;
    return wkt ? strdup(wkt) : NULL;
}

/* Past one character, or one quoted text. A doubled quote reads as two texts, which is as good. */
static const char *advance(const char *at) {
    const char *closing = *at == '"' ? strchr(at + 1, '"') : NULL;
    return (closing ? closing : at) + 1;
}

static bool is_node(const char *at, const char *keyword) {
    size_t length = strlen(keyword);
    return strncmp(at, keyword, length) == 0 && at[length] == '[';
}

const char *ms_wkt_find(const char *from, const char *keyword) {
    for (const char *at = from; at && *at; at = advance(at))
        if ((at == from || strchr("[, \n", at[-1])) && is_node(at, keyword))
            return at;
    return NULL;
}

const char *ms_wkt_end(const char *node) {
    int depth = 0;
    for (const char *at = node; at && *at; at = advance(at)) {
        depth += (*at == '[') - (*at == ']');
        if (*at == ']' && depth == 0)
            return at + 1;
    }
    return NULL;
}

const char *ms_wkt_child(const char *node, const char *keyword) {
    const char *end = ms_wkt_end(node);
    int depth = 0;
    for (const char *at = node; end && at < end; at = advance(at)) {
        if (depth == 1 && strchr("[, \n", at[-1]) && is_node(at, keyword))
            return at;
        depth += (*at == '[') - (*at == ']');
    }
    return NULL;
}

bool ms_wkt_starts(const char *node, const char *start) {
    const char *quote = node ? strchr(node, '"') : NULL;
    return quote && strncmp(quote + 1, start, strlen(start)) == 0;
}

const char *ms_wkt_projected(const char *wkt) {
    const char *node = ms_wkt_find(wkt, "PROJCRS");
    if (!node)
        node = ms_wkt_find(wkt, "DERIVEDPROJCRS");
    return node ? node : wkt;
}

char *ms_wkt_quote(const char *text) {
    char *quoted = text ? malloc(2 * strlen(text) + 3) : NULL, *to = quoted;
    if (!quoted)
        return NULL;
    *to++ = '"';
    for (; *text; text++) {
        *to++ = *text;
        if (*text == '"')
            *to++ = '"';
    }
    memcpy(to, "\"", 2);
    return quoted;
}

void ms_splice(char **text, const char *from, const char *to, const char *format, ...) {
    char *middle = NULL, *whole = NULL;
    va_list arguments;
    va_start(arguments, format);
    if (!*text || !from || !to || vasprintf(&middle, format, arguments) < 0)
        middle = NULL;
    va_end(arguments);
    if (middle && asprintf(&whole, "%.*s%s%s", (int)(from - *text), *text, middle, to) < 0)
        whole = NULL;
    free(middle);
    free(*text);
    *text = whole;
}

void ms_wkt_remove(char **wkt, const char *keyword) {
    for (const char *node; (node = ms_wkt_child(ms_wkt_projected(*wkt), keyword));)
        ms_splice(wkt, node - 1, ms_wkt_end(node), "%s", "");
}

const char *ms_wkt_name(const char *node, const char **end) {
    const char *name = node ? strchr(node, '"') : NULL;
    for (*end = name; *end && **end == '"';)
        *end = advance(*end);
    return name;
}

void ms_wkt_rename(char **wkt, const char *name) {
    char *quoted = ms_wkt_quote(name);
    const char *to, *from = ms_wkt_name(ms_wkt_projected(*wkt), &to);
    ms_splice(wkt, quoted ? from : NULL, to, "%s", quoted);
    free(quoted);
}

void ms_wkt_set_area(char **wkt, const char *name, const char *box) {
    ms_wkt_remove(wkt, "USAGE");
    const char *crs = ms_wkt_projected(*wkt), *end = ms_wkt_end(crs);
    const char *id = ms_wkt_child(crs, "ID"), *next = id ? id : ms_wkt_child(crs, "REMARK");
    const char *at = !end ? NULL : next ? next - 1 : end - 1;
    char *quoted = ms_wkt_quote(name);
    ms_splice(wkt, at, at, ",USAGE[SCOPE[\"unknown\"],%s%s%sBBOX[%s]]", quoted ? "AREA[" : "",
              quoted ? quoted : "", quoted ? "]," : "", box);
    free(quoted);
}
