#include "input/table/table.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/amount.h"
#include "input/table/columns.h"
#include "input/table/header.h"
#include "input/table/layout.h"
#include "input/table/lines.h"
#include "input/table/rows.h"
#include "input/table/survey.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <math.h>

static void note_own_terms(const ms_file_crs *crs, bool own_terms[2]) {
    OGRSpatialReferenceH srs =
        crs->wkt && crs->angle_unit > 0 ? OSRNewSpatialReference(crs->wkt) : NULL;
    if (!srs)
        return;
    bool rotated = OSRIsDerivedGeographic(srs);
    own_terms[MS_X] = rotated || OSRGetPrimeMeridian(srs, NULL) != 0;
    own_terms[MS_Y] =
        rotated || (strstr(crs->wkt, "CS[spherical") && OSRGetInvFlattening(srs, NULL) != 0);
    OSRRelease(srs);
}

/* Single points are in degrees unless they cannot be, even beside a projected .prj. */
static const ms_file_crs *crs_of_points(ms_text *text, const ms_read_request *request,
                                        const ms_file_crs *crs) {
    static const ms_file_crs degrees;
    if (request->crs || crs->angle_unit > 0)
        return crs;
    if (!ms_holds_lengths(ms_table_at_start(text, request, &degrees)))
        return &degrees;
    return crs->wkt ? crs : request->grid;
}

static modster_status find_columns(ms_table *table) {
    if (table->request->columns && !table->text->has_own_columns)
        return ms_follow_letters(table);
    if (ms_find_header(table))
        return MODSTER_OK;
    if (ms_is_projected(table))
        return ms_guess_letters(table);
    return table->request->grid ? ms_check_lines(table) : MODSTER_OK;
}

static void account_for_columns(const ms_table *table) {
    static const char *const keys[] = {"x", "y", "height", NULL, "name"};
    const ms_read_request *request = table->request;
    for (int role = MS_X; role <= MS_NAME; role++) {
        int column = table->column[role];
        if (!keys[role] || column < 0 || (role == MS_HEIGHT && !request->wants_z) ||
            (role == MS_NAME && !request->grid))
            continue;
        if (table->by_letters)
            ms_account_add(request->account, keys[role], "column %d", column + 1);
        else
            ms_account_add(request->account, keys[role], "%s", table->header[column]);
    }
}

modster_status ms_table_open(ms_text *text, const ms_read_request *request, const ms_file_crs *crs,
                             ms_table *table) {
    *table =
        ms_table_at_start(text, request, request->grid ? crs_of_points(text, request, crs) : crs);
    modster_status status = find_columns(table);
    if (status == MODSTER_OK && !table->header && ms_is_projected(table) && request->grid &&
        *text->text)
        return MS_FAIL(MODSTER_BAD_REGION, "none of its first rows has an easting and a northing");
    if (status == MODSTER_OK && table->header)
        status = ms_check_header(table);
    if (status != MODSTER_OK || table->column[MS_X] < 0)
        return status;
    note_own_terms(table->crs, table->own_terms);
    status = ms_survey_table(table);
    if (status == MODSTER_OK && !table->by_letters)
        ms_warn_of_columns(table);
    if (status == MODSTER_OK)
        status = ms_settle_axes(table);
    account_for_columns(table);
    return status;
}

void ms_table_close(ms_table *table) {
    CSLDestroy(table->header);
    CPLFree(table->cells);
    *table = (ms_table){0};
}

static const char *check_row(ms_table *table, char **cells) {
    int filled = ms_filled_cells(cells);
    if (table->stray_quote)
        return "it opens a quote that would hide the rows after it; close the quote, or write out "
               "what a ditto mark stands for";
    /* A description that comes last may hold the separator. */
    if (filled <= table->width ||
        (table->by_letters &&
         table->column[MS_DESCRIPTION] > fmax(table->column[MS_X], table->column[MS_Y])))
        return NULL;
    snprintf(table->fault, sizeof table->fault, "it has %d cells, but the header has %d; %s",
             filled, table->width,
             table->separator == ',' ? "with decimal commas, separate the cells with semicolons"
                                     : "put quotes round a cell that holds the separator");
    return table->fault;
}

static const char *fault_in(ms_table *table, const char *what, const char *cell, const char *why) {
    snprintf(table->fault, sizeof table->fault, "the %s \"%.40s\" %s", what, cell, why);
    return table->fault;
}

/* Gives an angle the hemisphere that stands in another column. */
static const char *add_hemisphere(const char *cell, ms_role role, ms_typed_angle *angle) {
    char letter = ms_hemisphere_in(cell, role);
    bool back = letter == 'w' || letter == 's';
    if (!letter)
        return "has a hemisphere in another column that is not E or W, or not N or S";
    if (angle->hemisphere ? angle->hemisphere != letter : angle->degrees < 0 && !back)
        return "disagrees with the hemisphere in another column";
    *angle =
        (ms_typed_angle){back ? -fabs(angle->degrees) : angle->degrees, letter, angle->spelled};
    return NULL;
}

/* Makes east and north positive, in an angle that has no letter. */
static const char *follow_heading(ms_table *table, ms_role role, double *degrees) {
    ms_sense sense = table->heading[role].sense;
    bool *had = table->had_sign[role];
    if (*degrees == 0 || (sense != MS_WEST_OR_SOUTH && sense != MS_ALL_WEST_OR_SOUTH))
        return NULL;
    had[*degrees < 0] = true;
    *degrees = sense == MS_WEST_OR_SOUTH ? -*degrees : -fabs(*degrees);
    return sense == MS_ALL_WEST_OR_SOUTH && had[0] && had[1]
               ? "is in a column headed west or south that has both signs, so its side is unclear"
               : NULL;
}

static const char *read_angle(ms_table *table, ms_role role, char **cells, double *value) {
    const char *cell = CSLGetField(cells, table->column[role]);
    const char *side = CSLGetField(cells, table->companion[role]);
    const ms_heading *heading = &table->heading[role];
    const ms_file_crs *crs = table->crs;
    char text[128];
    ms_typed_angle angle;
    ms_copy_with_points(text, sizeof text, cell);
    if (strlen(cell) >= sizeof text || ms_parse_angles(text, 1, &angle))
        return "is not a number or an angle";
    if (angle.hemisphere && !strchr(role == MS_X ? "ew" : "ns", angle.hemisphere))
        return "has the other axis's hemisphere";
    if (angle.spelled && table->own_terms[role])
        return "may be from Greenwich and geodetic, or in its CRS's own terms, which differ; write "
               "a bare number in those terms, or name a geodetic CRS that is on Greenwich";
    const char *fault = *side              ? add_hemisphere(side, role, &angle)
                        : angle.hemisphere ? NULL
                                           : follow_heading(table, role, &angle.degrees);
    bool sided = angle.hemisphere || heading->sense != MS_UNSTATED;
    *value = sided && role == MS_X && crs->west_positive ? -angle.degrees : angle.degrees;
    double unit = angle.spelled ? 1 : heading->angle_unit;
    double wanted = crs->angle_unit > 0 ? crs->angle_unit : 1;
    if (unit > 0 && fabs(unit / wanted - 1) > 1e-9)
        *value = *value * unit / wanted;
    return fault;
}

static const char *read_length(const ms_table *table, ms_role role, char **cells, double *value) {
    const ms_heading *heading = &table->heading[role];
    const char *fault =
        ms_parse_amount(CSLGetField(cells, table->column[role]), table->decimal_mark, value);
    /* A plain "ft" is the CRS's own foot, whichever that is. */
    double ratio = heading->length_unit / table->crs->horizontal_unit;
    if (!fault && ratio > 0 && fabs(ratio - 1) > (heading->exact_unit ? 1e-9 : 1e-4))
        *value *= ratio;
    return fault;
}

/* Whether the last letter of "33D52M10S" is south may show only beside the longitude. */
static const char *check_last_letter(const ms_table *table, char **cells) {
    const char *lat = CSLGetField(cells, table->column[MS_Y]);
    if (!strpbrk(lat, "mM") || *CSLGetField(cells, table->companion[MS_Y]))
        return NULL;
    char x[128], y[128];
    ms_copy_with_points(x, sizeof x, CSLGetField(cells, table->column[MS_X]));
    ms_copy_with_points(y, sizeof y, lat);
    const char *fault = ms_parse_angles(CPLSPrintf("%s;%s", x, y), 2, (ms_typed_angle[2]){0});
    return fault && strstr(fault, "seconds or south") ? fault : NULL;
}

static const char *read_point(ms_table *table, char **cells, double xy[2]) {
    bool projected = ms_is_projected(table);
    for (ms_role role = MS_X; role <= MS_Y; role++) {
        const char *fault = projected ? read_length(table, role, cells, &xy[role])
                                      : read_angle(table, role, cells, &xy[role]);
        if (fault)
            return fault_in(table, role == MS_X ? "longitude or x" : "latitude or y",
                            CSLGetField(cells, table->column[role]), fault);
    }
    return projected ? NULL : check_last_letter(table, cells);
}

/* No ground is higher, in metres, in any state but Alaska. Nearly all grids in feet are the
 * states'. */
#define HIGHEST_GROUND 4500

/*
 * The unit of a height that names none. Beside a grid in feet that is in doubt: a surveyor's
 * heights are in the unit of the northings, and a receiver's are in metres.
 */
static double choose_height_unit(const ms_table *table) {
    const ms_read_request *request = table->request;
    double named = table->heading[MS_HEIGHT].length_unit;
    if (request->height_unit > 0 || named > 0 || table->crs->height_unit != 0)
        return fabs(ms_height_unit(request, named, table->crs));
    double unit = ms_is_projected(table) ? table->crs->horizontal_unit
                  : request->grid        ? request->grid->horizontal_unit
                                         : request->map_unit;
    if (unit == 0 && request->account)
        request->account->guessed_metres = true;
    /* The headings may have another unit than the CRS. */
    double headed = ms_is_projected(table) ? table->heading[MS_X].length_unit : 0;
    double foot = headed > 0 && fabs(headed / unit - 1) > 1e-4 ? headed : unit;
    bool feet =
        fabs(foot - 0.3048) < 1e-4 && (ms_is_projected(table) || table->highest > HIGHEST_GROUND);
    if (!feet)
        return ms_height_unit(request, 0, &(ms_file_crs){.horizontal_unit = unit});
    ms_warn(
        request->settings,
        "%s names no unit of height, and the grid's foot was assumed; say which with --height-unit",
        ms_source_label(request->source));
    ms_account_add(request->account, "height_unit", "%s (assumed)", ms_unit_name(foot));
    return foot;
}

/* `unit` is 0 if the height names none. */
static double in_metres(ms_table *table, double height, double unit) {
    if (height == MS_NO_HEIGHT || isnan(height))
        return height;
    if (unit == 0 && table->height_unit == 0)
        table->height_unit = choose_height_unit(table);
    bool headed = table->request->height_unit == 0 && table->heading[MS_HEIGHT].length_unit > 0;
    return height * (unit > 0 ? unit : table->height_unit) *
           (table->crs->height_unit < 0 && !headed ? -1 : 1);
}

static const char *read_height(ms_table *table, char **cells, double *height) {
    const char *cell = CSLGetField(cells, table->column[MS_HEIGHT]);
    const char *unit_cell = CSLGetField(cells, table->companion[MS_HEIGHT]);
    if (!*cell || !table->request->wants_z)
        return NULL;
    double value, unit;
    const char *fault = ms_parse_measure(cell, table->decimal_mark, &value, &unit);
    if (!fault && unit == 0 && *unit_cell && (unit = ms_length_unit(unit_cell)) == 0)
        fault = "has a unit in another column that is not known";
    if (fault)
        return fault_in(table, "height", cell, fault);
    *height = in_metres(table, value, unit);
    return NULL;
}

/* Whether the header says no more than a table without one is taken to mean. */
static bool is_plain_pair(const ms_table *table) {
    bool plain = table->width == 2 && table->column[MS_X] == 0 && !table->crs->wkt;
    for (int role = MS_X; role <= MS_Y; role++) {
        const ms_heading *heading = &table->heading[role];
        plain &= (heading->sense == MS_UNSTATED || heading->sense == MS_EAST_OR_NORTH) &&
                 (heading->angle_unit == 0 || heading->angle_unit == 1);
    }
    return plain;
}

/* Both of these return false for a line that gives no row. */
static bool read_line(ms_table *table, const char *start, ms_row *row) {
    ms_line line;
    size_t length = strcspn(start, "\r\n"), words = strcspn(start, "#\r\n");
    if (ms_read_line(start, &line) && (!table->header || isnan(line.height))) {
        *row = (ms_row){row->line,
                        NULL,
                        {line.lon, line.lat},
                        in_metres(table, line.height, line.has_unit),
                        NULL};
    } else if (!table->header && table->rows == 0 && *start != '#' &&
               strcspn(start, "0123456789") >= words) {
        return false; /* a title */
    } else if (!row->fault) {
        snprintf(
            table->fault, sizeof table->fault,
            "expected LON,LAT or LON LAT in degrees, not \"%.*s\"; --columns gives another order",
            (int)(length < 60 ? length : 60), start);
        row->fault = table->fault;
    }
    return true;
}

static bool read_cells(ms_table *table, const char *start, ms_row *row) {
    CPLFree(table->cells);
    char **cells = row->cells = table->cells = ms_table_row(table);
    bool points = table->column[MS_X] >= 0;
    /* A spreadsheet may quote a comment, or a name such as "#2 well". */
    if (ms_is_comment(start) ||
        (*start == '"' && ms_is_comment(cells[0]) && !ms_looks_like_data(table, cells))) {
        ms_table trial = *table;
        if (points && !read_point(&trial, cells, row->xy))
            table->first_hidden = table->hidden++ ? table->first_hidden : table->line;
        return false;
    }
    if (ms_filled_cells(cells) == 0)
        return false;
    row->fault = check_row(table, cells);
    if (table->ends_in_description)
        ms_join_cells(cells, table->column[MS_DESCRIPTION], table->separator);
    row->fault = row->fault || !points ? row->fault : read_point(table, cells, row->xy);
    row->fault = row->fault || !points ? row->fault : read_height(table, cells, &row->height);
    /* A remark may end a line of single points, and a plain "lon,lat" may head any separator. */
    return row->fault && table->request->grid && is_plain_pair(table) ? read_line(table, start, row)
                                                                      : true;
}

static void tell_of_hidden_rows(ms_table *table) {
    const ms_read_request *request = table->request;
    ms_warn(request->settings,
            "%s: lines that begin with # are comments, so %ld with coordinates were left out, from "
            "line %ld",
            ms_source_label(request->source), table->hidden, table->first_hidden);
    ms_account_add(request->account, "left_out", "comments with coordinates (%ld)", table->hidden);
    table->hidden = 0;
}

modster_status ms_table_next(ms_table *table, ms_row *row) {
    for (bool found = false; !found;) {
        *row = (ms_row){.height = NAN};
        modster_status status = ms_text_keep_ahead(table->text, &table->cursor);
        if (status == MODSTER_OK && !*table->cursor && table->hidden > 0)
            tell_of_hidden_rows(table);
        if (status != MODSTER_OK || !*table->cursor)
            return status;
        const char *start =
            table->cursor + strspn(table->cursor, table->separator == '\t' ? " " : " \t");
        row->line = table->lines + 1;
        if (table->header) {
            found = read_cells(table, start, row);
        } else {
            ms_skip_line(table);
            found = !ms_is_comment(start) && !strchr("\r\n", start[strspn(start, " \t,;|\"")]) &&
                    read_line(table, start, row);
        }
    }
    return ++table->rows % 10000
               ? MODSTER_OK
               : ms_progress(table->request->settings,
                             table->request->grid ? table->request->stage : "reading the table",
                             ms_text_share(table->text, table->cursor));
}
