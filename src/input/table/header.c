#include "input/table/header.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/columns.h"
#include "input/table/rows.h"
#include "settings/quantity.h"

#include <math.h>

static int open_brackets(const char *text) {
    int open = 0;
    for (; *text; text++)
        open += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
    return open;
}

/* Joins the pieces of headings that hold the separator, as "Lon (deg)" does between spaces. */
static void join_headings(ms_table *table, int cells_below) {
    bool spaced = table->separator == ' ', too_many = ms_filled_cells(table->header) > cells_below;
    char **last = table->header;
    for (char **next = last + 1; *next; next++) {
        char *piece = *next;
        *next = NULL;
        bool unit = ms_length_unit(piece) > 0 || EQUAL(piece, "deg") || EQUAL(piece, "degrees");
        bool joins = strlen(*last) + strlen(piece) < 200 &&
                     (((spaced || too_many) && open_brackets(*last) > 0) ||
                      (spaced && (*piece == '(' || *piece == '[' || (too_many && unit))));
        if (joins) {
            char *whole = CPLStrdup(CPLSPrintf("%s %s", *last, piece));
            CPLFree(*last);
            CPLFree(piece);
            *last = whole;
        } else {
            *++last = piece;
        }
    }
}

/* Titles and comments speak of lon and lat too, so a doubtful header must fit the row below it. */
static bool is_header(const ms_table *table, const char *line, bool comment, char **below) {
    int x = table->column[MS_X], y = table->column[MS_Y];
    if (x < 0) /* in a cell, a tab has become a space */
        return !comment && (table->separator == '\t' || line[strcspn(line, "\t\r\n")] != '\t' ||
                            !strchr(table->header[table->column[MS_WKT]], ' '));
    bool fits = below && ms_looks_like_data(table, below);
    if (comment && x + y != 1 &&
        !(fits && table->separator != ' ' && CSLCount(below) == table->width))
        return false;
    if (table->heading[MS_X].leads && table->heading[MS_Y].leads)
        return true;
    if (table->separator == ',' && strcspn(line, ";\t|") < strcspn(line, "\r\n"))
        return false;
    return fits && !(comment && (strchr(table->header[x], ' ') || strchr(table->header[y], ' ')));
}

static bool try_row(ms_table *table, bool comment) {
    const char *line = table->cursor;
    char **cells = ms_table_row(table);
    ms_table ahead = *table;
    char **below = ms_table_data_row(&ahead);
    table->header = CSLDuplicate(cells);
    CPLFree(cells);
    join_headings(table, CSLCount(below));
    bool found = ms_choose_columns(table) && is_header(table, line, comment, below);
    CPLFree(below);
    if (!found)
        CSLDestroy(table->header);
    else if (table->lines > table->line)
        table->stray_quote = ms_count_data_lines(table, line, table->cursor) > 0;
    return found;
}

static bool find_header(const char *separators, ms_table *table) {
    const ms_table start = *table;
    for (ms_table row = start; *row.cursor && row.lines < MS_MOST_TITLE_LINES; ms_skip_line(&row)) {
        bool comment = *row.cursor == '#';
        row.cursor += comment ? strspn(row.cursor, "# ") : 0;
        for (const char *separator = separators; *separator; separator++) {
            *table = row;
            table->separator = *separator;
            if (try_row(table, comment))
                return true;
        }
    }
    *table = start;
    return false;
}

static bool has_column_of_minutes(const ms_table *table, ms_role role) {
    const ms_heading *chosen = &table->heading[role];
    for (int i = 0; i < table->width; i++) {
        ms_heading other = ms_read_heading(table->header[i]);
        if (i != table->column[role] && other.role == role && !other.incidental &&
            other.family != MS_LENGTHS &&
            ((chosen->angle_unit == 1 && other.minutes) ||
             (chosen->minutes && other.angle_unit == 1)))
            return true;
    }
    return false;
}

/* Null, or a clause saying why a column's heading cannot be followed. */
static const char *fault_of_heading(const ms_table *table, ms_role role) {
    const ms_heading *heading = &table->heading[role];
    bool projected = ms_is_projected(table);
    bool used = role != MS_HEIGHT || (table->request->wants_z && table->request->height_unit == 0);
    if (used && isnan(heading->length_unit))
        return "names more than one unit; leave only the right one";
    if (role == MS_HEIGHT || projected)
        return NULL;
    if (heading->length_unit > 0)
        return CPLSPrintf(
            "names a length, but the coordinates are read as angles; give longitudes and "
            "latitudes, or name their projected CRS with --%s",
            table->request->crs_setting);
    if (heading->sense == MS_UNCLEAR)
        return "leaves in doubt which way is positive; write it as in \"lon (west positive)\", or "
               "as plain \"lon\" or \"lat\" if east and north are";
    if (has_column_of_minutes(table, role))
        return "has its degrees and minutes in separate columns; put each angle in one cell, as in "
               "10d30'W";
    return NULL;
}

bool ms_find_header(ms_table *table) {
    const char own[] = {table->text->separator, '\0'};
    return *own ? find_header(own, table) : find_header(",;\t|", table) || find_header(" ", table);
}

ms_table ms_table_at_start(ms_text *text, const ms_read_request *request, const ms_file_crs *crs) {
    return (ms_table){request,
                      crs,
                      text,
                      text->text,
                      .column = {-1, -1, -1, -1, -1, -1},
                      .companion = {-1, -1, -1}};
}

bool ms_has_header(ms_text *text, const ms_read_request *request) {
    ms_table trial = ms_table_at_start(text, request, &(ms_file_crs){.horizontal_unit = 1});
    bool found = ms_find_header(&trial);
    CSLDestroy(trial.header);
    return found;
}

modster_status ms_check_header(ms_table *table) {
    if (table->stray_quote)
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "line %ld: the header opens a quote that it does not close; remove the quote",
            table->line);
    for (ms_role role = MS_X; role <= MS_HEIGHT && table->column[role] >= 0; role++) {
        const char *fault = fault_of_heading(table, role);
        if (fault)
            return MS_FAIL(MODSTER_BAD_REGION, "the heading \"%s\" %s",
                           table->header[table->column[role]], fault);
    }
    /* In "Easting,Northing (km)", the unit is that of both. */
    for (int role = MS_X; role <= MS_Y; role++) {
        ms_heading *own = &table->heading[role], *other = &table->heading[!role];
        if (own->length_unit == 0) {
            own->length_unit = other->length_unit;
            own->exact_unit = other->exact_unit;
        }
        own->angle_unit = own->angle_unit > 0 ? own->angle_unit : other->angle_unit;
    }
    return MODSTER_OK;
}
