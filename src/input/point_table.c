#include "input/point_table.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/shapes.h"
#include "input/table/rows.h"
#include "input/table/table.h"
#include "input/text.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/array.h"
#include "support/text_buffer.h"

#include <math.h>

/* One line with no heading to go by. A spreadsheet's cells are joined with semicolons first. */
static bool read_bare_line(const char *line, ms_point_row *row) {
    if (!ms_parse_place(line, &row->lon, &row->lat, &row->height))
        return true;
    bool good = false;
    for (const char *separator = ";\t|,"; *separator && !good; separator++) {
        char **cells = ms_table_row(&(ms_table){.cursor = line, .separator = *separator});
        int count = ms_filled_cells(cells);
        ms_buffer joined = {0};
        for (int i = 0; i < count; i++)
            ms_buffer_add(&joined, "%s%s", i ? ";" : "", cells[i]);
        good = joined.text && !joined.failed &&
               !ms_parse_place(joined.text, &row->lon, &row->lat, &row->height);
        free(joined.text);
        CSLDestroy(cells);
    }
    return good;
}

/* Returns null, or a clause that lasts until the next call. */
static const char *read_cells(ms_table *table, char **cells, ms_point_row *row) {
    double xy[2];
    const char *fault = ms_table_check_row(table, cells);
    fault = fault ? fault : ms_table_point(table, cells, xy);
    if (fault)
        return fault;
    row->lon = xy[0];
    row->lat = xy[1];
    double unit = table->heading[MS_HEIGHT].length_unit;
    return ms_table_height(table, cells, unit > 0 ? unit : 1, &row->height);
}

/* Whether the header says no more than a table without one is taken to mean. */
static bool is_plain_pair(const ms_table *table) {
    bool plain = table->width == 2 && table->column[MS_X] == 0;
    for (int role = MS_X; role <= MS_Y; role++) {
        const ms_heading *heading = &table->heading[role];
        plain &= (heading->sense == MS_UNSTATED || heading->sense == MS_EAST_OR_NORTH) &&
                 (heading->angle_unit == 0 || heading->angle_unit == 1);
    }
    return plain;
}

/* Without its remark. */
static void copy_line(const char *start, char line[256]) {
    snprintf(line, 256, "%.*s", (int)strcspn(start, "#\r\n"), start);
}

/* Whether a line of words splits as the first row does, and so may be a header and not a title. */
static bool may_name_order(const char *words, const char *row) {
    ms_typed_angle point[2];
    if (!ms_parse_angles(row, 2, point) && (point[0].hemisphere || point[1].hemisphere))
        return false;
    const char *separator = ";\t|, ";
    while (separator[1] && !strchr(row, *separator))
        separator++;
    char **cells = ms_table_row(&(ms_table){.cursor = words, .separator = *separator});
    int count = 0;
    bool names_axis = false, numbers = false;
    for (int i = 0; cells[i]; i++) {
        count += *cells[i] && *cells[i] != '(' && *cells[i] != '[';
        names_axis |= ms_read_heading(cells[i]).role <= MS_Y;
        numbers |= *cells[i] && strchr("0123456789+-", *cells[i]); /* so it is a bad row */
    }
    CSLDestroy(cells);
    return names_axis || (!numbers && count >= 2 && (count <= 3 || *separator != ' '));
}

/* In a table with no known header, no line above the first point may say what comes first. */
static modster_status check_titles(const ms_table *table) {
    ms_table row = *table, title = *table;
    char line[256];
    do {
        if (!*row.cursor)
            return MODSTER_OK;
        copy_line(row.cursor, line);
        CSLDestroy(ms_table_row(&row));
    } while (!read_bare_line(line, &(ms_point_row){0}));
    while (title.lines + 1 < row.line) {
        char words[256];
        copy_line(title.cursor, words);
        CSLDestroy(ms_table_row(&title));
        if (may_name_order(words, line))
            return MS_FAIL(MODSTER_BAD_REGION,
                           "line %ld may be a header, but \"%.60s\" does not show which column is "
                           "the longitude; head the columns lon and lat, or if it is a title put # "
                           "before it",
                           title.line, words);
    }
    return MODSTER_OK;
}

/* Returns false for a line that gives no row. Sets *fault to a clause that is soon overwritten. */
static bool read_row(ms_table *table, bool first, ms_point_row *row, const char **fault) {
    const char *start = table->cursor + strspn(table->cursor, " \t");
    size_t length = strcspn(start, "\r\n");
    bool skipped = ms_is_comment(start) || strspn(start, " \t,;|\"") >= length;
    *row = (ms_point_row){.line = table->lines + 1};
    *fault = NULL;
    if (table->header && !skipped) {
        char **cells = ms_table_row(table);
        *fault = read_cells(table, cells, row);
        CSLDestroy(cells);
        if (!*fault || !is_plain_pair(table))
            return true;
    } else {
        table->cursor =
            start + length + (STARTS_WITH(start + length, "\r\n") ? 2 : !!start[length]);
        table->lines++;
    }
    if (skipped)
        return false;

    /* A remark may end the line, and a plain "lon,lat" may head rows with another separator. */
    char line[256];
    size_t used = 1 + strcspn(start + 1, "#\r\n");
    snprintf(line, sizeof line, "%.*s", (int)used, start);
    if (used < sizeof line && (start[used] != '#' || ms_is_comment(start + used)) &&
        read_bare_line(line, row) && (!table->header || isnan(row->height)))
        *fault = NULL;
    else if (!table->header && first && *line != '#' && !strpbrk(line, "0123456789"))
        return false;
    else if (!*fault)
        *fault = CPLSPrintf("expected LON,LAT or LON LAT in degrees, not \"%.*s\"",
                            (int)(length < 60 ? length : 60), start);
    return true;
}

static modster_status read_rows(const char *text, const char *path,
                                const modster_settings *settings, ms_point_table *points) {
    const ms_table_use use = {&(ms_file_crs){0}, true, 0, ms_source_label(path), settings};
    ms_table table;
    modster_status status = ms_table_open(text, &use, &table);
    if (status == MODSTER_OK && !table.header)
        status = check_titles(&table);
    if (status == MODSTER_OK && table.header && table.column[MS_X] < 0)
        status = MS_FAIL(MODSTER_BAD_REGION, "it has no columns lon and lat, or x and y");
    double length = (double)strlen(text);
    while (status == MODSTER_OK && *table.cursor) {
        ms_point_row row;
        const char *fault;
        if (!read_row(&table, points->count == 0, &row, &fault))
            continue;
        if (!MS_GROW(points->rows, points->count)) {
            status = MS_OUT_OF_MEMORY();
            break;
        }
        points->rows[points->count++] =
            fault ? (ms_point_row){row.line, NAN, NAN, NAN, strdup(fault)} : row;
        if (fault && !points->rows[points->count - 1].fault)
            status = MS_OUT_OF_MEMORY();
        else if (points->count % 10000 == 0)
            status =
                ms_progress(settings, "reading the points", (double)(table.cursor - text) / length);
    }
    CSLDestroy(table.header);
    return status;
}

modster_status ms_point_table_read(const char *path, const modster_settings *settings,
                                   ms_point_table *table) {
    *table = (ms_point_table){0};
    char *text;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    modster_status status = ms_read_text(path, &text, NULL);
    CPLPopErrorHandler();
    if (status == MODSTER_OK)
        status = read_rows(text, path, settings, table);
    CPLFree(text);
    return ms_blame_source(status, path);
}

void ms_point_table_free(ms_point_table *table) {
    for (size_t i = 0; i < table->count; i++)
        free(table->rows[i].fault);
    free(table->rows);
    *table = (ms_point_table){0};
}
