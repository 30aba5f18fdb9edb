/* Tables of points as spreadsheets save them: title rows, any separator, decimal commas. */
#include "region/read/text.h"

#include "core/error.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <math.h>

enum { X, Y, WKT, ROLES };

typedef struct layout {
    char separator;
    int column[ROLES]; /* -1 if there is none */
    int width;
} layout;

/* Splits off the row at *cursor into trimmed cells, and counts the lines that it takes. */
static char **next_row(const char **cursor, char separator, int *line) {
    char **cells = NULL;
    const char *at = *cursor;
    for (bool more = true; more; at += *at != '\0') {
        const char *start = at;
        bool in_quotes = false, may_quote = at[strspn(at, " ")] == '"';
        for (; *at && (in_quotes || (*at != separator && *at != '\n' && *at != '\r')); at++) {
            in_quotes ^= may_quote && *at == '"';
            *line += *at == '\n';
        }
        char *cell = CPLMalloc((size_t)(at - start) + 1), *out = cell;
        for (const char *c = start; c < at; c++) {
            bool no_break_space = STARTS_WITH(c, "\xc2\xa0");
            c += no_break_space;
            if (no_break_space || *c == ' ' || *c == '\t') {
                if (out > cell)
                    *out++ = ' ';
            } else if (!may_quote || *c != '"' || (out > cell && c + 2 < at && *++c == '"')) {
                *out++ = *c;
            }
        }
        while (out > cell && out[-1] == ' ')
            out--;
        *out = '\0';
        cells = CSLAddString(cells, cell);
        CPLFree(cell);
        more = *at == separator;
        at += at[0] == '\r' && at[1] == '\n';
    }
    ++*line;
    *cursor = at;
    return cells;
}

/* The role of a heading such as "Longitude (deg)" or "LAT_DD", from its first word. */
static int role_of(const char *heading) {
    static const char *const names[ROLES][9] = {
        {"lon", "long", "lng", "longitude", "decimallongitude", "x", "easting"},
        {"lat", "latitude", "decimallatitude", "y", "northing"},
        {"wkt", "geometry", "geom"}};
    char word[32];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(heading, " _(["), heading);
    for (int role = 0; role < ROLES; role++)
        if (CSLFindString((CSLConstList)names[role], word) >= 0)
            return role;
    return -1;
}

/* Of several columns for a role, the one with the shortest heading: "lat", not "lat_error". */
static bool read_header(char **cells, layout *table) {
    table->width = CSLCount(cells);
    for (int role = 0; role < ROLES; role++)
        table->column[role] = -1;
    for (int i = 0; i < table->width; i++) {
        int role = role_of(cells[i]);
        if (role >= 0 &&
            (table->column[role] < 0 || strlen(cells[i]) < strlen(cells[table->column[role]])))
            table->column[role] = i;
    }
    if (table->column[X] >= 0 && table->column[Y] >= 0)
        table->column[WKT] = -1;
    return (table->column[X] >= 0 && table->column[Y] >= 0) ||
           (table->column[WKT] >= 0 && !strpbrk(cells[table->column[WKT]], ",;\t|"));
}

/* Returns the header's cells and moves past them; null if the first 50 rows have none. */
static char **find_header(const char **cursor, layout *table, int *line) {
    while (**cursor && *line < 50) {
        const char *start = *cursor;
        int first_line = *line;
        for (const char *separator = ",;\t|"; *separator; separator++) {
            *cursor = start;
            *line = first_line;
            table->separator = *separator;
            char **cells = next_row(cursor, *separator, line);
            if (read_header(cells, table))
                return cells;
            CSLDestroy(cells);
        }
    }
    return NULL;
}

/* A number with a decimal point or comma, either minus, a degree sign, and N, S, E or W. */
static bool read_coordinate(const char *cell, const char *hemispheres, double *value) {
    bool minus = STARTS_WITH(cell, "\xe2\x88\x92") || STARTS_WITH(cell, "\xe2\x80\x93");
    const char *start = minus ? cell + 3 : cell;
    char *end;
    *value = CPLStrtodDelim(start, &end, strchr(cell, ',') ? ',' : '.');
    if (end == start || !isfinite(*value))
        return false;
    end += STARTS_WITH(end, "\xc2\xb0") ? 2 : 0;
    end += strspn(end, " ");
    if (*end && strchr(hemispheres, *end) && *value >= 0 && !minus)
        minus = *end++ == hemispheres[1];
    *value = minus ? -*value : *value;
    return *end == '\0';
}

static void write_row(VSILFILE *out, const char *geometry, char **cells, const layout *table) {
    VSIFPrintfL(out, "\"%s\"", geometry);
    for (int i = 0, count = CSLCount(cells); i < table->width; i++) {
        const char *cell = i < count && i != table->column[WKT] ? cells[i] : "";
        char *escaped = CPLEscapeString(cell, -1, CPLES_CSV);
        VSIFPrintfL(out, ",%s", escaped);
        CPLFree(escaped);
    }
    VSIFPrintfL(out, "\n");
}

static modster_status convert_row(VSILFILE *out, char **cells, const layout *table, int line) {
    int filled = 0; /* up to the last cell that has text */
    for (int i = 0; cells[i]; i++)
        filled = *cells[i] ? i + 1 : filled;
    if (filled == 0 || *cells[0] == '#')
        return MODSTER_OK;
    if (filled > table->width)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "line %d has %d cells, but the header has %d; with decimal commas, separate "
                       "the cells with semicolons",
                       line, filled, table->width);
    if (table->column[WKT] >= 0) {
        write_row(out, CSLGetField(cells, table->column[WKT]), cells, table);
        return MODSTER_OK;
    }

    double xy[2];
    for (int role = X; role <= Y; role++) {
        const char *cell = CSLGetField(cells, table->column[role]);
        if (!read_coordinate(cell, role == X ? "EW" : "NS", &xy[role]))
            return MS_FAIL(MODSTER_BAD_REGION,
                           "line %d: the %s \"%.40s\" is not a decimal number; mend or remove the "
                           "line",
                           line, role == X ? "longitude or x" : "latitude or y", cell);
    }
    write_row(out, CPLSPrintf("POINT (%.17g %.17g)", xy[X], xy[Y]), cells, table);
    return MODSTER_OK;
}

modster_status ms_rewrite_table(char **text) {
    const char *cursor = *text;
    layout table;
    int line = 0;
    char **header = find_header(&cursor, &table, &line);
    if (!header)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry: no row names the columns lon and "
                                           "lat, x and y, or WKT; add such a header");
    char name[64];
    snprintf(name, sizeof name, "/vsimem/modster-table-%p", (void *)text);
    VSILFILE *out = VSIFOpenL(name, "wb");
    if (out)
        write_row(out, "WKT", header, &table);
    CSLDestroy(header);
    if (!out)
        return MS_OUT_OF_MEMORY();

    modster_status status = MODSTER_OK;
    while (*cursor && status == MODSTER_OK) {
        char **cells = next_row(&cursor, table.separator, &line);
        status = convert_row(out, cells, &table, line);
        CSLDestroy(cells);
    }
    VSIFWriteL("", 1, 1, out);
    VSIFCloseL(out);
    CPLFree(*text);
    *text = (char *)VSIGetMemFileBuffer(name, NULL, TRUE);
    return status;
}
