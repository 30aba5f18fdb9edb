#include "input/table/layout.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/amount.h"
#include "input/table/header.h"
#include "input/table/rows.h"
#include "input/transform.h"
#include "settings/settings.h"

#include <math.h>

/* In the order of the roles. The last stands for a column that is not wanted. */
static const char letters_of_roles[] = "ENZ?PD-";

enum { ROWS_TRIED = 100 };

/* Degrees. An order is taken if it is this near the area of use, and so much nearer than any other.
 */
#define NEAR 3.0
#define NEARER 0.5

static bool set_columns(ms_table *table, const char *letters) {
    for (int i = 0; letters[i]; i++) {
        const char *letter =
            strchr(letters_of_roles, letters[i] >= 'a' ? letters[i] - 'a' + 'A' : letters[i]);
        int role = letter ? (int)(letter - letters_of_roles) : MS_WKT;
        if (role == MS_WKT || (role < MS_ROLES && table->column[role] >= 0))
            return false;
        if (role < MS_ROLES)
            table->column[role] = i;
    }
    table->by_letters = true;
    return table->column[MS_X] >= 0 && table->column[MS_Y] >= 0;
}

static bool has_row_of_data(ms_table table) {
    bool found = false;
    for (char **cells;
         !found && table.lines < MS_MOST_TITLE_LINES && (cells = ms_table_data_row(&table));
         CPLFree(cells))
        found = ms_looks_like_data(&table, cells);
    return found;
}

static bool find_separator(ms_table *table) {
    const char own[] = {table->text->separator, '\0'};
    for (const char *separator = *own ? own : ";\t|, "; *separator; separator++) {
        table->separator = *separator;
        if (has_row_of_data(*table))
            return true;
    }
    return false;
}

/* Stops before the first row that has a coordinate, and gives the row above it, or null. */
static char **pass_titles(ms_table *table, int *cell_count) {
    int x = table->column[MS_X], y = table->column[MS_Y];
    char **above = NULL, **cells;
    for (ms_table ahead = *table; (cells = ms_table_data_row(&ahead)); *table = ahead) {
        *cell_count = ms_filled_cells(cells);
        bool whole = *cell_count > x && *cell_count > y;
        if (whole && table->separator != ' '
                ? ms_looks_like_coordinate(cells[x]) || ms_looks_like_coordinate(cells[y])
                : ms_looks_like_data(table, cells))
            break;
        CPLFree(above);
        above = cells;
    }
    CPLFree(cells);
    return above;
}

/* A header's units still count. */
static void name_columns(ms_table *table, const char *letters) {
    static const char *const names[2][MS_ROLES] = {
        {"longitude", "latitude", "elevation", "", "point", "description"},
        {"easting", "northing", "elevation", "", "point", "description"}};
    int cell_count = 0;
    long start = table->lines;
    char **above = pass_titles(table, &cell_count);
    int headings = above ? ms_filled_cells(above) : 0;
    bool headed = table->separator == ' '
                      ? headings == cell_count
                      : headings > table->column[MS_X] && headings > table->column[MS_Y];
    if (table->lines - start > headed)
        ms_account_add(table->request->account, "left_out", "the titles, as far as line %ld",
                       table->lines - headed);
    table->width = (int)fmax(fmax((double)strlen(letters), cell_count), headed ? headings : 0);
    table->ends_in_description = table->column[MS_DESCRIPTION] + 1 ==
                                 (int)fmax((double)strlen(letters), headed ? headings : 0);
    for (int i = 0; i < table->width; i++) {
        const char *name = CPLSPrintf("column %d", i + 1);
        for (int role = MS_X; role < MS_ROLES; role++)
            name = table->column[role] == i ? names[ms_is_projected(table)][role] : name;
        table->header =
            CSLAddString(table->header, headed && i < headings && *above[i] ? above[i] : name);
    }
    for (ms_role role = MS_X; role <= MS_HEIGHT && table->column[role] >= 0; role++) {
        ms_heading own = ms_read_heading(table->header[table->column[role]]);
        table->heading[role] = (ms_heading){
            role, .sense = own.role == role && !own.by_direction ? own.sense : MS_UNSTATED,
            .length_unit = own.length_unit, .exact_unit = own.exact_unit,
            .angle_unit = own.angle_unit};
    }
    CPLFree(above);
}

modster_status ms_follow_letters(ms_table *table) {
    const char *letters = table->request->columns;
    if (!set_columns(table, letters))
        return ms_bad_setting(table->request->settings, "columns",
                              "expected a letter for each column, as in PNEZD: P for the point's "
                              "name, N for the northing or "
                              "latitude, E for the easting or longitude, Z for the height, D for "
                              "the description, and - for any other");
    if (!find_separator(table))
        return MS_FAIL(MODSTER_BAD_REGION,
                       "none of its first rows has coordinates where --columns %s puts them",
                       letters);
    name_columns(table, letters);
    return MODSTER_OK;
}

/* Roughly, since the decimal mark may not be known yet. */
static bool read_lengths(const ms_table *table, char **cells, double xy[2]) {
    for (int role = MS_X; role <= MS_Y; role++) {
        double unit = ms_is_projected(table) ? table->heading[role].length_unit : 0;
        if (ms_parse_amount(CSLGetField(cells, table->column[role]),
                            table->separator == ';' ? ',' : '.', &xy[role]))
            return false;
        xy[role] *= unit > 0 ? unit / table->crs->horizontal_unit : 1;
    }
    return true;
}

/* The mean of the degrees by which the first points lie outside the area of use; infinite if none.
 */
static double mean_astray(ms_table table, ms_transform *t, bool swapped) {
    double sum = 0, count = 0, xy[2];
    char **cells;
    for (int i = 0; i < ROWS_TRIED && (cells = ms_table_data_row(&table)); i++, CPLFree(cells)) {
        if (read_lengths(&table, cells, xy)) {
            sum += fmin(30, fmax(0, ms_degrees_astray(t, xy[swapped], xy[!swapped])));
            count++;
        }
    }
    return count > 0 ? sum / count : HUGE_VAL;
}

/* Adds Z if a number follows the coordinates, and D if anything else does. */
static void complete_letters(ms_table table, char letters[8]) {
    int cell_count = 0, next = (int)strlen(letters);
    CPLFree(pass_titles(&table, &cell_count));
    char **cells = ms_table_data_row(&table);
    if (cell_count > next && (!*cells[next] || ms_looks_like_coordinate(cells[next])))
        letters[next++] = 'Z';
    letters[next] = cell_count > next ? 'D' : '\0';
    letters[next + 1] = '\0';
    CPLFree(cells);
}

/* Then the first column is no coordinate, whatever it holds. */
static bool third_is_no_height(ms_table table) {
    const double highest_in_feet = 30000;
    double value = 0;
    CPLFree(pass_titles(&table, &(int){0}));
    char **cells = ms_table_data_row(&table);
    bool is_number =
        !ms_parse_amount(CSLGetField(cells, 2), table.separator == ';' ? ',' : '.', &value);
    CPLFree(cells);
    return is_number && fabs(value) > highest_in_feet;
}

static const char *const usual_orders[] = {"PNE", "PEN", "NE", "EN"};

modster_status ms_guess_letters(ms_table *table) {
    ms_transform t;
    modster_status status = ms_transform_to_own_datum(table->crs, &t);
    ms_table best = *table;
    char letters[8] = "";
    double least = HUGE_VAL, next = HUGE_VAL;
    for (int i = 0; i < 4 && status == MODSTER_OK; i++) {
        ms_table trial = *table;
        bool fits = set_columns(&trial, usual_orders[i]) && find_separator(&trial) &&
                    (*usual_orders[i] == 'P' || !third_is_no_height(trial));
        double astray = fits ? mean_astray(trial, &t, false) : HUGE_VAL;
        next = fmin(next, fmax(least, astray));
        if (astray < least) {
            least = astray;
            best = trial;
            CPLStrlcpy(letters, usual_orders[i], sizeof letters);
        }
    }
    ms_transform_free(&t);
    if (status != MODSTER_OK || !*letters)
        return status;
    if (least > NEAR || next < least + NEARER)
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "it has no header, and its CRS's area of use does not show which column is the "
            "northing; add a header, or give the order with --columns, as in PNEZD or PENZD");
    complete_letters(best, letters);
    set_columns(table, letters);
    table->separator = best.separator;
    name_columns(table, letters);
    ms_warn(table->request->settings,
            "%s has no header that is understood, and was read as --columns %s, since no other "
            "order puts it in its CRS's area of use",
            ms_source_label(table->request->source), letters);
    return MODSTER_OK;
}

modster_status ms_settle_axes(ms_table *table) {
    const ms_file_crs *crs = table->crs;
    const ms_heading *x = &table->heading[MS_X], *y = &table->heading[MS_Y];
    if (!x->plain || !y->plain || !(crs->north_first || crs->x_is_second))
        return MODSTER_OK;
    ms_transform t;
    modster_status status = ms_transform_to_own_datum(crs, &t);
    double gain =
        status == MODSTER_OK ? mean_astray(*table, &t, false) - mean_astray(*table, &t, true) : 0;
    ms_transform_free(&t);
    /* GIS programs write "POINT_X" for the easting, whatever the CRS calls it. */
    bool in_doubt = fabs(gain) < NEARER;
    if (status != MODSTER_OK || !(in_doubt ? crs->x_is_second && x->leads && y->leads : gain > 0))
        return status;
    int north = table->column[MS_X];
    ms_heading heading = *x;
    table->column[MS_X] = table->column[MS_Y];
    table->heading[MS_X] = *y;
    table->column[MS_Y] = north;
    table->heading[MS_Y] = heading;
    if (in_doubt)
        ms_warn(table->request->settings,
                "%s: \"%s\" was taken for the northing, as its CRS has it; if it is the easting, "
                "head it so, or give the order with --columns",
                ms_source_label(table->request->source), table->header[north]);
    return MODSTER_OK;
}

/* Whether most of the first rows have coordinates that cannot be degrees. */
static bool is_beyond_degrees(ms_table table, bool both) {
    int votes = 0;
    double xy[2];
    char **cells;
    for (int i = 0; i < ROWS_TRIED && (cells = ms_table_data_row(&table)); i++, CPLFree(cells))
        if (read_lengths(&table, cells, xy))
            votes += ms_is_beyond_degrees(xy[0]) + ms_is_beyond_degrees(xy[1]) > both ? 1 : -1;
    return votes > 0;
}

bool ms_holds_lengths(ms_table table) {
    if (table.request->columns && !table.text->has_own_columns)
        return set_columns(&table, table.request->columns) && find_separator(&table) &&
               is_beyond_degrees(table, false);
    if (ms_find_header(&table)) {
        const ms_heading x = table.heading[MS_X];
        bool lengths =
            table.column[MS_X] >= 0 && x.family != MS_ANGLES &&
            ((x.family == MS_LENGTHS && !x.plain && table.heading[MS_Y].family == MS_LENGTHS) ||
             is_beyond_degrees(table, false));
        CSLDestroy(table.header);
        return lengths;
    }
    /* A point's number or its height may be large too, but not both of two neighbours. */
    for (int i = 0; i < 4; i += 2) {
        ms_table trial = table;
        if (set_columns(&trial, usual_orders[i]) && find_separator(&trial) &&
            is_beyond_degrees(trial, true))
            return true;
    }
    return false;
}
