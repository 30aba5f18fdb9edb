#include "input/json_text.h"

#include "engines/gdal.h"

enum { LONG_LIST = 4096 }; /* characters */

static size_t spaces(const char *at) {
    return strspn(at, " \t\r\n");
}

/* Where a walk through the text stands. */
typedef struct walk {
    int depth;
    /* For each, the depth of the object whose member of that kind we are in; or 0. */
    int foreign, coordinates, geometry;
    int objects; /* TopoJSON's, whose members have any names */
} walk;

static bool is_key(const char *string, size_t length, const char *key) {
    return length == strlen(key) && strncmp(string, key, length) == 0 &&
           string[length + spaces(string + length)] == ':';
}

/* Takes in one string or one other character, and returns its length. */
static size_t step(walk *w, const char *at) {
    if (*at != '"') {
        w->depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        int ended = *at == ',' ? w->depth : *at == '}' ? w->depth + 1 : -1;
        w->foreign = w->foreign == ended ? 0 : w->foreign;
        w->objects = w->objects == ended ? 0 : w->objects;
        w->coordinates = w->coordinates == ended ? 0 : w->coordinates;
        w->geometry = w->geometry == ended ? 0 : w->geometry;
        return 1;
    }
    size_t length = 1;
    while (at[length] && at[length] != '"')
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    length += at[length] == '"';
    if (w->foreign || w->coordinates || at[length + spaces(at + length)] != ':')
        return length;
    if (is_key(at, length, "\"coordinates\""))
        w->coordinates = w->depth;
    else if (is_key(at, length, "\"geometry\"") || is_key(at, length, "\"geometries\""))
        w->geometry = w->geometry ? w->geometry : w->depth;
    else if (w->depth == 1 && is_key(at, length, "\"objects\""))
        w->objects = w->depth;
    else if (!is_key(at, length, "\"features\"") && !is_key(at, length, "\"type\"") &&
             !(w->objects && w->depth == 2))
        w->foreign = w->depth;
    return length;
}

static void note_type(const walk *w, char *name, ms_json_survey *survey) {
    static const char *const known[] = {
        "Point",   "MultiPoint",   "LineString",         "MultiLineString",
        "Polygon", "MultiPolygon", "GeometryCollection", NULL};
    if (STARTS_WITH(name, "LinearRing\""))
        memcpy(name, "LineString\"", strlen("LineString\"")); /* NOLINT(*-null-terminated-result) */
    char type[sizeof survey->unknown_type];
    snprintf(type, sizeof type, "%.*s", (int)strcspn(name, "\""), name);
    survey->topology |= w->depth == 1 && strcmp(type, "Topology") == 0;
    if (w->geometry && CSLFindString((CSLConstList)known, type) < 0)
        memcpy(survey->unknown_type, type, sizeof type);
}

/* Given a string within the "crs" member, which starts at `member`. */
static void note_code(char *member, const char *string, size_t length, ms_json_survey *survey) {
    const char *name = string + 1;
    if (length - 2 >= sizeof survey->own_code ||
        !(STARTS_WITH_CI(name, "MODSTER:") || STARTS_WITH_CI(name, "urn:ogc:def:crs:MODSTER:")))
        return;
    snprintf(survey->own_code, sizeof survey->own_code, "%.*s", (int)length - 2, name);
    member[1] = '_';
}

ms_json_survey ms_survey_json(char *text) {
    ms_json_survey survey = {0};
    walk w = {0};
    for (char *at = text, *crs = NULL; *at;) {
        size_t length = step(&w, at);
        if (w.depth == 1 && is_key(at, length, "\"crs\""))
            crs = at;
        crs = w.foreign ? crs : NULL;
        if (crs && *at == '"')
            note_code(crs, at, length, &survey);
        if (*at == '"' && !w.foreign && is_key(at, length, "\"type\"")) {
            char *value = at + length + strspn(at + length, ": \t\r\n");
            if (*value == '"')
                note_type(&w, value + 1, &survey);
        }
        survey.null_coordinate |= w.coordinates && w.depth > w.coordinates && *at == 'n';
        survey.several |= w.depth == 0 && *at == '}' && at[1 + spaces(at + 1)];
        at += length;
    }
    return survey;
}

/* Reads "[x, y, ...]". Returns what follows it, or null if that is not what stands here. */
static char *read_position(char *at, double xyz[3]) {
    if (*at != '[')
        return NULL;
    xyz[2] = NAN;
    for (int i = 0;; i++) {
        char *start = at + 1 + spaces(at + 1);
        double value = CPLStrtod(start, &at);
        if (at == start || at != start + strspn(start, "0123456789+-.eE") || *start == '+')
            return NULL;
        if (i < 3)
            xyz[i] = value;
        at += spaces(at);
        if (*at != ',')
            return *at == ']' && i >= 1 ? at + 1 + spaces(at + 1) : NULL;
    }
}

/* Reads a long list of positions as a new path. Returns what follows; if null, it added nothing. */
static char *read_list(char *list, ms_paths *lists) {
    double xyz[3];
    if (!read_position(list + 1 + spaces(list + 1), xyz))
        return NULL;
    size_t vertices = lists->vertex_count;
    char *at = list;
    ms_paths_begin(lists, MODSTER_LINE);
    do {
        at = read_position(at + 1 + spaces(at + 1), xyz);
        if (at)
            ms_paths_add_with_z(lists, xyz[0], xyz[1], xyz[2]);
    } while (at && *at == ',');
    if (lists->failed)
        return NULL;
    if (at && *at == ']' && at - list >= LONG_LIST)
        return at + 1;
    lists->count--;
    lists->vertex_count = vertices;
    return NULL;
}

void ms_set_positions_aside(char *text, ms_paths *lists) {
    char *out = text;
    walk w = {0};
    for (char *at = text; *at;) {
        char *end = w.coordinates && *at == '[' ? read_list(at, lists) : NULL;
        if (end) {
            out += CPLsnprintf(out, LONG_LIST, "[[%d,%g]]", (int)lists->count - 1, MS_SET_ASIDE);
            at = end;
            continue;
        }
        for (size_t length = step(&w, at); length > 0; length--)
            *out++ = *at++;
    }
    *out = '\0';
}
