/* The values in a table's cells. */
#include "region/read/table.h"

#include "region/read/amount.h"
#include "settings/quantity.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <math.h>

bool ms_is_comment(const char *start) {
    if (*start != '#')
        return false;
    /* Spreadsheets' errors, in any language: #N/A, #DIV/0!, #WERT!, #NAME?, and ##### in a cell. */
    size_t word = strcspn(start, " ,;|\t\r\n"), hashes = strspn(start, "#");
    bool capital = start[1] >= 'A' && start[1] <= 'Z';
    return !(capital && strchr("!?", start[word - 1])) && !STARTS_WITH(start, "#N/") &&
           !(word == 3 && STARTS_WITH(start, "#NV")) &&
           !(hashes >= 3 && start[hashes] && strchr(",;|\t", start[hashes]));
}

static const char *fault_in(ms_table *table, const char *what, const char *cell, const char *why) {
    snprintf(table->fault, sizeof table->fault, "the %s \"%.40s\" %s", what, cell, why);
    return table->fault;
}

/* `sided` is set if the cell or its heading says which way the angle goes. */
static const char *read_angle(ms_table *table, int role, const char *cell, ms_typed_angle *angle,
                              bool *sided) {
    char text[128];
    if (CPLStrlcpy(text, cell, sizeof text) >= sizeof text)
        return "is not a number";
    for (char *comma = text; (comma = strchr(comma, ','));)
        *comma = '.';
    if (ms_parse_angles(text, 1, angle))
        return "is not a number or an angle";
    if (angle->hemisphere && !strchr(role == MS_X ? "ew" : "ns", angle->hemisphere))
        return "has the other axis's hemisphere";
    *sided = angle->hemisphere || table->reversed[role];
    if (table->reversed[role] && !angle->hemisphere && angle->degrees != 0) {
        bool *had = table->had_sign[role];
        had[angle->degrees < 0] = true;
        angle->degrees = -fabs(angle->degrees);
        if (had[0] && had[1])
            return "is in a column headed west or south that has both signs, so its side is "
                   "unclear";
    }
    return NULL;
}

static const char *read_coordinate(ms_table *table, int role, const char *cell,
                                   const ms_file_crs *crs, double *value) {
    if (crs->horizontal_unit > 0)
        return ms_parse_amount(cell, table->separator != ',' && strchr(cell, ',') ? ',' : 0, value);
    ms_typed_angle angle;
    bool sided = false;
    const char *fault = read_angle(table, role, cell, &angle, &sided);
    if (fault)
        return fault;
    *value = sided && role == MS_X && crs->west_positive ? -angle.degrees : angle.degrees;
    if (angle.spelled && crs->angle_unit > 0 && fabs(crs->angle_unit - 1) > 1e-9)
        *value /= crs->angle_unit;
    return NULL;
}

const char *ms_table_point(ms_table *table, char **cells, const ms_file_crs *crs, double xy[2]) {
    for (int role = MS_X; role <= MS_Y; role++) {
        const char *cell = CSLGetField(cells, table->column[role]);
        const char *fault = read_coordinate(table, role, cell, crs, &xy[role]);
        if (fault)
            return fault_in(table, role == MS_X ? "longitude or x" : "latitude or y", cell, fault);
        const char *point = strrchr(cell, '.'), *comma = strrchr(cell, ',');
        if (!point != !comma && crs->horizontal_unit == 0)
            table->decimal_mark = point ? '.' : ',';
    }
    return NULL;
}

const char *ms_table_height(ms_table *table, char **cells, double *height) {
    const char *cell = CSLGetField(cells, table->column[MS_HEIGHT]);
    const char *fault = *cell ? ms_parse_amount(cell, table->decimal_mark, height) : NULL;
    if (*cell && !fault) {
        *height *= table->height_unit > 0 ? table->height_unit : 1;
        return NULL;
    }
    if (*cell && !ms_parse_lengths(cell, 1, 1, height))
        return NULL;
    *height = NAN;
    return fault ? fault_in(table, "height", cell, fault) : NULL;
}
