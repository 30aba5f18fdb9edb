#include "region/read/text.h"

#include <cpl_conv.h>
#include <cpl_string.h>

enum { LONG_LIST = 4096 }; /* characters */

static char *skip_space(char *at) {
    return at + strspn(at, " \t\r\n");
}

/* Reads "[x, y, ...]". Returns what follows it, or null if that is not what stands here. */
static char *read_position(char *at, double xy[2]) {
    if (*at != '[')
        return NULL;
    for (int i = 0;; i++) {
        char *start = skip_space(at + 1);
        if (*start != '-' && !(*start >= '0' && *start <= '9'))
            return NULL;
        double value = CPLStrtod(start, &at);
        if (i < 2)
            xy[i] = value;
        at = skip_space(at);
        if (*at != ',')
            return *at == ']' && i >= 1 ? skip_space(at + 1) : NULL;
    }
}

/* Reads a list of positions as a new path. Returns what follows; if null, it added nothing. */
static char *read_list(char *list, ms_paths *lifted) {
    double xy[2];
    if (!read_position(skip_space(list + 1), xy))
        return NULL;
    size_t vertices = lifted->vertex_count;
    char *at = list;
    ms_paths_begin(lifted, MODSTER_LINE);
    do {
        at = read_position(skip_space(at + 1), xy);
        if (at)
            ms_paths_add(lifted, xy[0], xy[1]);
    } while (at && *at == ',');
    if (lifted->failed)
        return NULL;
    if (at && *at == ']' && at - list >= LONG_LIST)
        return at + 1;
    lifted->count--;
    lifted->vertex_count = vertices;
    return NULL;
}

void ms_lift_coordinates(char *text, ms_paths *lifted) {
    char *out = text;
    bool in_string = false;
    for (char *at = text; *at;) {
        char *end = !in_string && *at == '[' ? read_list(at, lifted) : NULL;
        if (end) {
            out += CPLsnprintf(out, LONG_LIST, "[[%d,%g]]", (int)lifted->count - 1, MS_LIFTED);
            at = end;
            continue;
        }
        if (in_string && *at == '\\' && at[1])
            *out++ = *at++;
        else if (*at == '"')
            in_string = !in_string;
        *out++ = *at++;
    }
    *out = '\0';
}
