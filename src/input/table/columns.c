#include "input/table/columns.h"

#include "engines/gdal.h"
#include "settings/settings.h"

/* What counts against a column or a pair. Each outweighs all that come before it. */
enum {
    UNLIKE_UNITS = 1,
    PLAIN_XY = 2,
    TWO_FAMILIES = 4,
    UNKNOWN_WORDS = 8,
    UNLIKE_WORDS = 16,
    WRONG_FAMILY = 32,
    INCIDENTAL = 64,
    ONLY_DIRECTIONS = 128,
    IMPOSSIBLE = 256
};

typedef struct choice {
    int x, y; /* the same, for a single column */
    int cost;
} choice;

static const choice none = {-1, -1, IMPOSSIBLE};

static int cost_of_pair(const ms_heading *x, const ms_heading *y, bool projected) {
    ms_coordinate_kind wrong = projected ? MS_ANGLES : MS_LENGTHS;
    bool incidental = x->incidental || y->incidental;
    if (y->role != MS_Y || (incidental && !(x->leads && y->leads)) ||
        (x->family != y->family && x->family != MS_EITHER && y->family != MS_EITHER))
        return IMPOSSIBLE;
    bool directions = x->by_direction || y->by_direction;
    if (directions && (!projected || *x->qualifier || *y->qualifier || x->plain || y->plain))
        return IMPOSSIBLE;
    return ONLY_DIRECTIONS * directions +
           UNLIKE_UNITS * (x->length_unit != y->length_unit || x->angle_unit != y->angle_unit) +
           PLAIN_XY * (x->family == MS_EITHER || y->family == MS_EITHER) +
           TWO_FAMILIES * (x->family != y->family) +
           UNKNOWN_WORDS * (*x->qualifier || *y->qualifier) +
           UNLIKE_WORDS * (strcmp(x->qualifier, y->qualifier) != 0) +
           WRONG_FAMILY * (x->family == wrong || y->family == wrong) + INCIDENTAL * incidental;
}

/* "tree_height" and "zIndex" are not the ground's height, but "GPSAltitude" is. */
static int cost_of_column(const ms_heading *heading) {
    bool height = heading->role == MS_HEIGHT;
    if (height ? heading->incidental || (!heading->leads && *heading->qualifier) : !heading->leads)
        return IMPOSSIBLE;
    return UNKNOWN_WORDS * (*heading->qualifier != '\0');
}

static size_t length_of(const ms_table *table, choice c) {
    return strlen(table->header[c.x]) + strlen(table->header[c.y]);
}

/* The cheapest for a role, apart from the columns of `taken`. Shorter headings win a tie. */
static choice choose(const ms_table *table, const ms_heading *headings, ms_role role,
                     choice taken) {
    choice best = none;
    bool pair = role == MS_X, projected = ms_is_projected(table);
    for (int x = 0; x < table->width; x++) {
        if (headings[x].role != role || x == taken.x)
            continue;
        for (int y = pair ? 0 : x; y < (pair ? table->width : x + 1); y++) {
            choice c = {x, y,
                        pair ? cost_of_pair(&headings[x], &headings[y], projected)
                             : cost_of_column(&headings[x])};
            if (y != taken.y && c.cost < IMPOSSIBLE &&
                (c.cost < best.cost ||
                 (c.cost == best.cost && length_of(table, c) < length_of(table, best))))
                best = c;
        }
    }
    return best;
}

static void warn_of_pair(const ms_table *table, const ms_heading *headings, choice pair) {
    char **header = table->header;
    choice rival = choose(table, headings, MS_X, pair);
    if (rival.cost == pair.cost || ((pair.cost & UNKNOWN_WORDS) && rival.cost < INCIDENTAL))
        ms_warn(table->request->settings,
                "%s: the coordinates were taken from \"%s\" and \"%s\", and not from \"%s\" and "
                "\"%s\"; to change that, rename or remove the first two",
                ms_source_label(table->request->source), header[pair.x], header[pair.y],
                header[rival.x], header[rival.y]);
    else if (pair.cost & (UNLIKE_WORDS | INCIDENTAL))
        ms_warn(table->request->settings,
                "%s: the coordinates were taken from \"%s\" and \"%s\"; if that is wrong, head the "
                "right columns x and y",
                ms_source_label(table->request->source), header[pair.x], header[pair.y]);
}

static void warn_of_height(const ms_table *table, const ms_heading *headings, choice height) {
    choice rival = choose(table, headings, MS_HEIGHT, height);
    if (rival.cost == height.cost)
        ms_warn(table->request->settings,
                "%s: the heights were taken from \"%s\", and not from \"%s\"; to change that, "
                "rename or remove the first",
                ms_source_label(table->request->source), table->header[height.x],
                table->header[rival.x]);
    else if (height.cost & UNKNOWN_WORDS)
        ms_warn(table->request->settings,
                "%s: the heights were taken from \"%s\", though not all of that heading is "
                "understood; a heading such as \"height (m)\" leaves no doubt",
                ms_source_label(table->request->source), table->header[height.x]);
}

static void choose_label(ms_table *table, ms_role role) {
    for (int i = 0, best = 0; i < table->width; i++) {
        int rank = ms_label_rank(table->header[i], role);
        for (ms_role other = MS_X; other < role; other++)
            rank = table->column[other] == i ? 0 : rank;
        if (rank > best) {
            best = rank;
            table->column[role] = i;
        }
    }
}

ms_heading *ms_read_headings(const ms_table *table) {
    ms_heading *headings = CPLCalloc((size_t)table->width, sizeof *headings);
    for (int i = 0; i < table->width; i++)
        headings[i] = ms_read_heading(table->header[i]);
    return headings;
}

bool ms_choose_columns(ms_table *table) {
    table->width = CSLCount(table->header);
    ms_heading *headings = ms_read_headings(table);
    choice pair = choose(table, headings, MS_X, none);
    int height = choose(table, headings, MS_HEIGHT, none).x;
    int wkt = choose(table, headings, MS_WKT, none).x;
    bool shapes = wkt >= 0 && table->separator != ' ' && !strpbrk(table->header[wkt], ",;\t|");
    /* Beside shapes, "label_x" and "label_y" are only attributes. */
    if (shapes && pair.x >= 0 && !(headings[pair.x].leads && headings[pair.y].leads))
        pair = none;
    memcpy(table->column, (int[]){pair.x, pair.y, height, wkt, -1, -1}, sizeof table->column);
    choose_label(table, MS_NAME);
    choose_label(table, MS_DESCRIPTION);
    for (int role = MS_X; role <= MS_HEIGHT; role++)
        if (table->column[role] >= 0)
            table->heading[role] = headings[table->column[role]];
    CPLFree(headings);
    return pair.x >= 0 || shapes;
}

void ms_warn_of_columns(const ms_table *table) {
    ms_heading *headings = ms_read_headings(table);
    warn_of_pair(table, headings, choose(table, headings, MS_X, none));
    if (table->request->wants_z && table->column[MS_HEIGHT] >= 0)
        warn_of_height(table, headings, choose(table, headings, MS_HEIGHT, none));
    CPLFree(headings);
}
