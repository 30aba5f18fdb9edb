#include "region/point_table.h"

#include "core/error.h"
#include "region/read/shapes.h"
#include "region/read/table.h"
#include "region/read/text.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/array.h"
#include "support/text_buffer.h"

#include <cpl_conv.h>
#include <cpl_string.h>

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
    if (ms_filled_cells(cells) > table->width)
        return "it has more cells than the header; with decimal commas, separate the cells with "
               "semicolons";
    const char *fault = ms_table_point(table, cells, &(ms_file_crs){0}, xy);
    if (fault)
        return fault;
    row->lon = xy[0];
    row->lat = xy[1];
    return ms_table_height(table, cells, &row->height);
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
        if (!*fault || table->width > 2 || table->column[MS_X] != 0 || table->reversed[MS_X] ||
            table->reversed[MS_Y])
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

static modster_status read_rows(const char *text, const modster_settings *settings,
                                ms_point_table *points) {
    ms_table table;
    modster_status status = ms_table_open(text, &table);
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

modster_status ms_point_table_parse(const char *bytes, size_t size,
                                    const modster_settings *settings, ms_point_table *table) {
    *table = (ms_point_table){0};
    char *text;
    modster_status status = ms_decode_text(bytes, size, &text);
    if (status == MODSTER_OK)
        status = read_rows(text, settings, table);
    CPLFree(text);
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
        status = read_rows(text, settings, table);
    CPLFree(text);
    return ms_blame_source(status, path);
}

void ms_point_table_free(ms_point_table *table) {
    for (size_t i = 0; i < table->count; i++)
        free(table->rows[i].fault);
    free(table->rows);
    *table = (ms_point_table){0};
}
