#include "input/table/lines.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/rows.h"
#include "input/transform.h"
#include "settings/quantity.h"

#include <math.h>

/* One line with no heading to go by. A spreadsheet's cells are joined with semicolons first. */
static bool read_place(const char *line, ms_line *row) {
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
        CPLFree(cells);
    }
    return good;
}

bool ms_read_line(const char *start, ms_line *line) {
    char text[256];
    size_t used = *start ? 1 + strcspn(start + 1, "#\r\n") : 0;
    if (used >= sizeof text || (start[used] == '#' && !ms_is_comment(start + used)))
        return false;
    memcpy(text, start, used);
    text[used] = '\0';
    line->has_unit = ms_ends_with_unit(text);
    return read_place(text, line);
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
    CPLFree(cells);
    return names_axis || (!numbers && count >= 2 && (count <= 3 || *separator != ' '));
}

/* Whole numbers that rise, beside two columns of fractions, are no longitudes. */
static bool is_numbered(ms_table rows) {
    int count = 0;
    bool fractions[2] = {false, false}, long_fraction = false;
    for (double last = -1; *rows.cursor && count < 100; ms_skip_line(&rows)) {
        ms_line line;
        if (!ms_read_line(rows.cursor + strspn(rows.cursor, " \t"), &line))
            continue;
        const char *first = rows.cursor + strspn(rows.cursor, " \t\"");
        first += *first >= 'A'; /* as in S101, which could be read as a latitude */
        size_t digits = strspn(first, "0123456789");
        double number = CPLAtof(first);
        if (line.has_unit || !(fabs(line.height) <= 360) || number <= last || digits == 0 ||
            !strchr(" \t,;|\"", first[digits]))
            return false;
        fractions[0] |= line.lon != floor(line.lon) || line.lat != floor(line.lat);
        fractions[1] |= line.height != floor(line.height);
        long_fraction |= fabs(remainder(line.height, 1e-3)) > 1e-9;
        last = number;
        count++;
    }
    return fractions[0] && fractions[1] && (count > 1 || long_fraction);
}

/* Whether a line is in the map's area of use as it stands, and would not be without its first cell.
 */
static bool must_begin_with_longitude(const ms_file_crs *map, const ms_line *line) {
    ms_transform t = {0};
    bool must = map->wkt && ms_transform_to_own_datum(map, &t) == MODSTER_OK &&
                ms_degrees_outside(&t.area, line->lon, line->lat) <= 1 &&
                ms_degrees_outside(&t.area, line->height, line->lat) > 1 &&
                ms_degrees_outside(&t.area, line->lat, line->height) > 1;
    ms_transform_free(&t);
    return must;
}

modster_status ms_check_lines(const ms_table *table) {
    ms_line first;
    ms_table row = *table;
    char line[256];
    do {
        if (!*row.cursor)
            return MODSTER_OK;
        copy_line(row.cursor, line);
        ms_skip_line(&row);
    } while (!read_place(line, &first));
    for (ms_table title = *table; title.lines + 1 < row.line; ms_skip_line(&title)) {
        char words[256];
        copy_line(title.cursor, words);
        if (may_name_order(words, line))
            return MS_FAIL(MODSTER_BAD_REGION,
                           "line %ld may be a header, but \"%.60s\" does not show which column is "
                           "the longitude; head the columns lon and lat, give their order with "
                           "--columns, or if it is a title put # "
                           "before it",
                           title.lines + 1, words);
    }
    return is_numbered(*table) && !must_begin_with_longitude(table->request->grid, &first)
               ? MS_FAIL(MODSTER_BAD_REGION,
                         "it has no header, and its first column looks like the points' numbers; "
                         "give the order with --columns: PNE for number, latitude and longitude, "
                         "or ENZ for longitude, latitude and height")
               : MODSTER_OK;
}
