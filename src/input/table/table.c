/* The values in a table's cells. */
#include "input/table/table.h"

#include "engines/gdal.h"
#include "input/shapes.h"
#include "input/table/amount.h"
#include "input/table/columns.h"
#include "input/table/header.h"
#include "input/table/rows.h"
#include "input/table/survey.h"
#include "settings/quantity.h"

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

modster_status ms_table_open(const char *text, const ms_table_use *use, ms_table *table) {
    *table = (ms_table){
        .use = *use, .cursor = text, .column = {-1, -1, -1, -1}, .companion = {-1, -1, -1}};
    modster_status status = ms_find_header(table);
    if (status != MODSTER_OK || table->column[MS_X] < 0)
        return status;
    note_own_terms(use->crs, table->own_terms);
    status = ms_survey_table(table);
    if (status == MODSTER_OK)
        ms_warn_of_columns(table);
    return status;
}

const char *ms_table_check_row(ms_table *table, char **cells) {
    int filled = ms_filled_cells(cells);
    if (table->stray_quote)
        return "it opens a quote that would hide the rows after it; close the quote, or write out "
               "what a ditto mark stands for";
    if (filled <= table->width)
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
    const ms_file_crs *crs = table->use.crs;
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
    double ratio = heading->length_unit / table->use.crs->horizontal_unit;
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

const char *ms_table_point(ms_table *table, char **cells, double xy[2]) {
    bool projected = table->use.crs->horizontal_unit > 0;
    for (ms_role role = MS_X; role <= MS_Y; role++) {
        const char *fault = projected ? read_length(table, role, cells, &xy[role])
                                      : read_angle(table, role, cells, &xy[role]);
        if (fault)
            return fault_in(table, role == MS_X ? "longitude or x" : "latitude or y",
                            CSLGetField(cells, table->column[role]), fault);
    }
    return projected ? NULL : check_last_letter(table, cells);
}

const char *ms_table_height(ms_table *table, char **cells, double bare, double *height) {
    const char *cell = CSLGetField(cells, table->column[MS_HEIGHT]);
    const char *unit_cell = CSLGetField(cells, table->companion[MS_HEIGHT]);
    *height = NAN;
    if (!*cell)
        return NULL;
    double value, unit;
    const char *fault = ms_parse_measure(cell, table->decimal_mark, &value, &unit);
    if (!fault && unit == 0)
        unit = *unit_cell ? ms_length_unit(unit_cell) : bare;
    if (fault || unit == 0)
        return fault_in(table, "height", cell,
                        fault ? fault : "has a unit in another column that is not known");
    *height = value == MS_NO_HEIGHT ? value : value * unit;
    return NULL;
}
