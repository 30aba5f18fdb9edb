#include "zones/names.h"

#include "support/text_buffer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct centre {
    int zone, row;
    double x, y; /* on the chart */
} centre;

static centre centre_of(const ms_districts *districts, const int *zone_of, int zone) {
    centre c = {.zone = zone};
    double area = 0;
    for (int i = 0; i < districts->count; i++) {
        const ms_district *d = &districts->at[i];
        if (zone_of[i] == zone) {
            area += d->area;
            c.x += (d->x - c.x) * d->area / area;
            c.y += (d->y - c.y) * d->area / area;
        }
    }
    return c;
}

/* Of the districts' centres, each with half its width about it. */
static modster_bounds extent_of(const ms_districts *districts) {
    modster_bounds box = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const ms_district *d = districts->at; d < districts->at + districts->count; d++) {
        double half = sqrt(d->area) / 2;
        box = (modster_bounds){fmin(box.west, d->x - half), fmin(box.south, d->y - half),
                               fmax(box.east, d->x + half), fmax(box.north, d->y + half)};
    }
    return box;
}

static int strip_of(double value, double first, double last, int strips) {
    return (int)fmin(strips - 1, (value - first) / (last - first) * strips);
}

static int as_read(const void *left, const void *right) {
    const centre *a = left, *b = right;
    double later =
        (a->x - b->x) - (a->y - b->y) / 50; /* of two in one column, the upper is first */
    return a->row != b->row ? a->row - b->row
           : later != 0     ? (later > 0) - (later < 0)
                            : a->zone - b->zone;
}

bool ms_number_zones(const ms_districts *districts, ms_system *system) {
    int count = system->count, *zone_of = system->zone_of;
    centre *centres = malloc((size_t)count * sizeof *centres);
    if (!centres)
        return false;
    modster_bounds box = extent_of(districts);
    int rows = (int)fmax(1, round(sqrt(count * (box.north - box.south) / (box.east - box.west))));
    for (int zone = 0; zone < count; zone++) {
        centres[zone] = centre_of(districts, zone_of, zone);
        centres[zone].row = strip_of(centres[zone].y, box.north, box.south, rows);
    }
    qsort(centres, (size_t)count, sizeof *centres, as_read);
    for (int i = 0; i < districts->count; i++) {
        int place = 0;
        while (centres[place].zone != zone_of[i])
            place++;
        zone_of[i] = place;
    }
    free(centres);
    return true;
}

static const char *plain_name(const ms_districts *districts, const int *zone_of, int zone) {
    static const char *const compass[3][3] = {{"Northwest", "North", "Northeast"},
                                              {"West", "Central", "East"},
                                              {"Southwest", "South", "Southeast"}};
    centre c = centre_of(districts, zone_of, zone);
    const char *name = NULL;
    double best = -HUGE_VAL;
    for (int i = 0; i < districts->count; i++) {
        const ms_district *d = &districts->at[i];
        double claim = d->people > 0 ? d->people : -hypot(d->x - c.x, d->y - c.y) / sqrt(d->area);
        if (zone_of[i] == zone && d->name && claim > best + 1e-9) {
            best = claim;
            name = d->name;
        }
    }
    modster_bounds box = extent_of(districts);
    return name ? name
                : compass[strip_of(c.y, box.north, box.south, 3)]
                         [strip_of(c.x, box.west, box.east, 3)];
}

bool ms_name_zones(const ms_districts *districts, ms_system *system) {
    int count = system->count;
    const char **plain = malloc((size_t)count * sizeof *plain);
    bool good = plain != NULL;
    for (int zone = 0; good && zone < count; zone++)
        plain[zone] = plain_name(districts, system->zone_of, zone);
    for (int zone = 0; good && zone < count; zone++) {
        int namesakes = 0;
        for (int other = 0; other < count; other++)
            namesakes += strcmp(plain[zone], plain[other]) == 0;
        system->zone[zone].name = namesakes > 1 ? ms_format("%s %d", plain[zone], zone + 1)
                                                : ms_format("%s", plain[zone]);
        good = system->zone[zone].name != NULL;
    }
    free(plain);
    return good;
}
