#include "input/table/survey.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "input/table/amount.h"
#include "input/table/columns.h"
#include "input/table/rows.h"
#include "settings/quantity.h"

#include <math.h>

typedef struct survey {
    ms_heading *headings;
    char mark, other_mark; /* of the coordinates and heights, and of the other columns */
    bool commas;           /* some coordinate has one */
    bool any_row, full_row, any_height, beyond_degrees;
} survey;

char ms_hemisphere_in(const char *cell, ms_role role) {
    static const char *const words[2][2] = {{"east", "west"}, {"north", "south"}};
    for (int i = 0; i < 2 && *cell; i++) {
        const char *word = words[role][i];
        if (EQUALN(cell, word, cell[1] && strcmp(cell + 1, ".") != 0 ? strlen(word) : 1))
            return *word;
    }
    return 0;
}

static void note_mark(char *known, char mark) {
    if (mark)
        *known = (char)(!*known || *known == mark ? mark : MS_EITHER_MARK);
}

/* No angle has thousands, so any mark in one is decimal. */
static char mark_of_angle(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return (char)(mark && mark[1] >= '0' && mark[1] <= '9' ? *mark : 0);
}

static void note_numbers(ms_table *table, char **cells, survey *s) {
    double unit = table->crs->horizontal_unit;
    for (int i = 0; cells[i]; i++) {
        const char *cell = cells[i];
        bool coordinate = i == table->column[MS_X] || i == table->column[MS_Y];
        double value;
        if (coordinate) {
            note_mark(&s->mark, (char)(unit > 0 ? ms_decimal_mark_of(cell) : mark_of_angle(cell)));
            s->commas |= strchr(cell, ',') != NULL;
            if (unit > 0 && !s->beyond_degrees && !ms_parse_amount(cell, s->mark, &value))
                s->beyond_degrees = fabs(value) > 360;
        } else if (i == table->column[MS_HEIGHT]) {
            note_mark(&s->mark, ms_decimal_mark_of(cell));
            s->any_height |= *cell && strchr("0123456789+-.\xe2", *cell);
            if (!ms_parse_amount(cell, s->mark, &value))
                table->highest = fmax(table->highest, value);
        } else if (!s->mark) {
            note_mark(&s->other_mark, ms_decimal_mark_of(cell));
        }
    }
}

/* How far a column is from another, counting one on its right as the nearer. */
static int distance(int column, int from) {
    return abs(4 * (column - from) - 1);
}

/* "Antenna height units" is about another height, and so is "Height units" just after it. */
static bool is_about_the_height(const ms_table *table, const survey *s, int column) {
    const ms_heading *own = &s->headings[column], *before = column > 0 ? own - 1 : own;
    bool follows_another =
        column - 1 != table->column[MS_HEIGHT] && before->role == MS_HEIGHT && *before->qualifier;
    return own->role == MS_HEIGHT && !follows_another &&
           (!*own->qualifier || strcmp(own->qualifier, table->heading[MS_HEIGHT].qualifier) == 0);
}

/* A letter in a column such as "aspect" is no hemisphere, unless both angles have one after them.
 */
static void note_companions(ms_table *table, char **cells, const survey *s) {
    const int *column = table->column;
    bool angles = table->crs->horizontal_unit == 0;
    bool both = !s->any_row && ms_hemisphere_in(CSLGetField(cells, column[MS_X] + 1), MS_X) &&
                ms_hemisphere_in(CSLGetField(cells, column[MS_Y] + 1), MS_Y);
    for (ms_role role = angles ? MS_X : MS_HEIGHT; role <= MS_HEIGHT && column[role] >= 0; role++) {
        int *known = &table->companion[role];
        for (int i = 0; i < table->width && cells[i]; i++) {
            bool named = role == MS_HEIGHT
                             ? is_about_the_height(table, s, i)
                             : s->headings[i].role == role && !s->headings[i].by_direction;
            if (i == column[role] ||
                (*known >= 0 && distance(i, column[role]) >= distance(*known, column[role])))
                continue;
            if (role == MS_HEIGHT
                    ? (named || STARTS_WITH_CI(table->header[i], "unit")) &&
                          (named || i == column[role] + 1) && ms_length_unit(cells[i]) > 0
                    : (named || s->headings[i].hemisphere || (both && i == column[role] + 1)) &&
                          ms_hemisphere_in(cells[i], role))
                *known = i;
        }
    }
}

/* Semicolons go with decimal commas, so between them even "1.500" is in doubt. */
static char decimal_mark_of(const ms_table *table, const survey *s) {
    if (s->mark || s->other_mark)
        return (char)(s->mark ? s->mark : s->other_mark);
    return (char)(table->separator != ';' ? 0 : s->commas ? ',' : MS_EITHER_MARK);
}

static modster_status check_header(const ms_table *table, const survey *s) {
    const int *column = table->column;
    bool columns_lead =
        column[MS_X] + column[MS_Y] == 1 && (column[MS_HEIGHT] <= 2 || !table->request->wants_z);
    if (table->separator == ' ' && !table->by_letters && !s->full_row && !columns_lead)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "line %ld has %d headings, but no row has so many cells; make each heading "
                       "one word, or separate the cells with commas",
                       table->line, ms_filled_cells(table->header));
    if (ms_is_projected(table) && table->heading[MS_X].family == MS_ANGLES && !s->beyond_degrees)
        return MS_FAIL(
            MODSTER_BAD_REGION,
            "\"%s\" and \"%s\" hold degrees, but its CRS is projected; name a geographic "
            "CRS, or if they are lengths head them x and y",
            table->header[column[MS_X]], table->header[column[MS_Y]]);
    return MODSTER_OK;
}

modster_status ms_survey_table(ms_table *table) {
    survey s = {.headings = ms_read_headings(table)};
    int headings = ms_filled_cells(table->header);
    ms_table ahead = *table;
    for (char **cells; (cells = ms_table_data_row(&ahead)); CPLFree(cells)) {
        if (!*ahead.cursor && ms_text_has_more(table->text))
            continue; /* the row may be cut short */
        note_numbers(table, cells, &s);
        note_companions(table, cells, &s);
        s.full_row |= ms_filled_cells(cells) >= headings;
        s.any_row = true;
    }
    CPLFree(s.headings);
    table->decimal_mark = decimal_mark_of(table, &s);
    if (!s.any_height && *table->heading[MS_HEIGHT].qualifier) /* such as "alt_title" */
        table->column[MS_HEIGHT] = -1;
    return s.any_row ? check_header(table, &s) : MODSTER_OK;
}
