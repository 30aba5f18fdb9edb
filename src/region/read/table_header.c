/* A table's rows and cells, and what its header says of them. */
#include "region/read/table.h"

#include "core/error.h"
#include "core/text.h"
#include "settings/quantity.h"

#include <cpl_conv.h>
#include <cpl_string.h>

/* Without its quotes, and the spaces round it. */
static char *clean_cell(const char *start, const char *end, bool quoted) {
    char *cell = CPLMalloc((size_t)(end - start) + 1), *out = cell;
    for (const char *c = start; c < end; c++) {
        bool no_break_space = STARTS_WITH(c, "\xc2\xa0");
        c += no_break_space;
        if (no_break_space || *c == ' ' || *c == '\t') {
            if (out > cell)
                *out++ = ' ';
        } else if (!quoted || *c != '"') {
            *out++ = *c;
        } else if (out > cell && c + 1 < end && c[1] == '"') {
            *out++ = *c++;
        }
    }
    while (out > cell && out[-1] == ' ')
        out--;
    *out = '\0';
    return cell;
}

char **ms_table_row(ms_table *table) {
    bool spaced = table->separator == ' ';
    const char ends[] = {'\n', '\r', table->separator, spaced ? '\t' : '\0', '\0'};
    char **cells = NULL;
    const char *at = table->cursor;
    table->line = table->lines + 1;
    for (bool more = true; more; at += *at != '\0') {
        at += spaced ? strspn(at, " \t") : 0;
        const char *start = at;
        bool in_quotes = false, quoted = at[strspn(at, " ")] == '"';
        for (; *at && (in_quotes || !strchr(ends, *at)); at++) {
            in_quotes ^= quoted && *at == '"';
            table->lines += *at == '\n';
        }
        char *cell = clean_cell(start, at, quoted);
        cells = CSLAddString(cells, cell);
        CPLFree(cell);
        more = *at && *at != '\n' && *at != '\r';
        at += at[0] == '\r' && at[1] == '\n';
    }
    table->lines++;
    table->cursor = at;
    return cells;
}

int ms_filled_cells(char **cells) {
    int filled = 0;
    for (int i = 0; cells[i]; i++)
        filled = *cells[i] ? i + 1 : filled;
    return filled;
}

static bool is_one_of(const char *word, const char *const *list) {
    while (*list && !ms_same_name(word, *list))
        list++;
    return *list != NULL;
}

static char **words_of(const char *heading) {
    return CSLTokenizeString2(heading, " _()[]#\xc2\xb0\xba", 0);
}

/* The role of a heading such as "Longitude (deg)" or "LAT_DD", from its first word. */
static int role_of(const char *heading) {
    static const char *const names[MS_ROLES][9] = {
        {"lon", "long", "lng", "longitude", "decimallongitude", "x", "easting"},
        {"lat", "latitude", "decimallatitude", "y", "northing"},
        {"height", "h", "z", "elevation", "elev", "ele", "altitude", "alt"},
        {"wkt", "geometry", "geom"}};
    char **words = words_of(heading);
    int role = MS_ROLES - 1;
    while (role >= 0 && !is_one_of(CSLGetField(words, 0), names[role]))
        role--;
    CSLDestroy(words);
    return role;
}

static bool says(const char *heading, const char *const *list) {
    char **words = words_of(heading);
    bool found = false;
    for (int i = 1; i < CSLCount(words); i++)
        found |= is_one_of(words[i], list);
    CSLDestroy(words);
    return found;
}

static double unit_of(const char *heading) {
    char **words = words_of(heading);
    double unit = says(heading, (const char *const[]){"us", NULL}) ? ms_length_unit("us-ft") : 0;
    for (int i = 1; unit == 0 && i < CSLCount(words); i++)
        unit = ms_length_unit(words[i]);
    CSLDestroy(words);
    return unit;
}

/* Of several columns for a role, the one with the shortest heading: "lat", not "lat_error". */
static bool assign_roles(char **cells, ms_table *table) {
    int *column = table->column;
    table->width = CSLCount(cells);
    for (int role = 0; role < MS_ROLES; role++)
        column[role] = -1;
    for (int i = 0; i < table->width; i++) {
        int role = role_of(cells[i]);
        if (role >= 0 && (column[role] < 0 || strlen(cells[i]) < strlen(cells[column[role]])))
            column[role] = i;
    }
    if (column[MS_X] >= 0 && column[MS_Y] >= 0)
        return true;
    column[MS_X] = column[MS_Y] = -1;
    return column[MS_WKT] >= 0 && table->separator != ' ' &&
           !strpbrk(cells[column[MS_WKT]], ",;\t|");
}

static bool find_header(const char *text, const char *separators, ms_table *table) {
    for (ms_table row = {.cursor = text}; *row.cursor && row.lines < 50;) {
        bool comment = *row.cursor == '#';
        row.cursor += comment ? strspn(row.cursor, "# ") : 0;
        for (const char *separator = separators; *separator; separator++) {
            *table = row;
            table->separator = *separator;
            table->header = ms_table_row(table);
            /* A comment may speak of lon and lat without being a header. */
            if (assign_roles(table->header, table) &&
                !(comment && table->column[MS_X] + table->column[MS_Y] != 1))
                return true;
            CSLDestroy(table->header);
        }
        row.cursor = table->cursor;
        row.lines = table->lines;
    }
    *table = (ms_table){.cursor = text, .column = {-1, -1, -1, -1}};
    return false;
}

static bool has_column_of_minutes(const ms_table *table, int role) {
    static const char *const degrees[] = {"d", "deg", "degrees", NULL};
    static const char *const minutes[] = {"m", "min", "minutes", NULL};
    bool has_degrees = false, has_minutes = false;
    for (int i = 0; i < table->width; i++) {
        has_degrees |= role_of(table->header[i]) == role && says(table->header[i], degrees);
        has_minutes |= role_of(table->header[i]) == role && says(table->header[i], minutes);
    }
    const char *chosen = table->header[table->column[role]];
    return has_degrees && has_minutes && (says(chosen, degrees) || says(chosen, minutes));
}

modster_status ms_table_open(const char *text, ms_table *table) {
    static const char *const sides[2][3] = {{"w", "west"}, {"s", "south"}};
    if (!find_header(text, ",;\t|", table) && !find_header(text, " ", table))
        return MODSTER_OK;
    for (int role = MS_X; role <= MS_Y && table->column[role] >= 0; role++) {
        if (has_column_of_minutes(table, role))
            return MS_FAIL(MODSTER_BAD_REGION, "it has degrees and minutes in separate columns; "
                                               "put each angle in one cell, as in 10d30'W");
        table->reversed[role] = says(table->header[table->column[role]], sides[role]);
    }
    if (table->column[MS_HEIGHT] >= 0)
        table->height_unit = unit_of(table->header[table->column[MS_HEIGHT]]);
    return MODSTER_OK;
}
