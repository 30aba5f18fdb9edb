#include "zones/blocks.h"

#include "core/error.h"
#include "settings/settings.h"
#include "zones/disjoint_sets.h"

#include <limits.h>
#include <string.h>

typedef struct step {
    int cost, from;
} step;

static bool belong_together(const ms_district *a, const ms_district *b) {
    return a->together && b->together && strcmp(a->together, b->together) == 0;
}

/* Going through a district that has a value of its own would bind all the others with it. */
static bool relax(const ms_districts *districts, int *sets, step *steps, int from, int to) {
    int cost = ms_set_of(sets, from) == ms_set_of(sets, to) ? 0
               : districts->at[to].together                 ? 20
                                                            : 1;
    if (steps[from].cost == INT_MAX || steps[from].cost + cost >= steps[to].cost)
        return false;
    steps[to] = (step){steps[from].cost + cost, from};
    return true;
}

/* Joins the districts on the cheapest way between two, which Bellman and Ford's method finds. */
static void bind_way(const ms_districts *districts, const ms_contacts *contacts, int *sets,
                     step *steps, int start, int end) {
    for (int i = 0; i < districts->count; i++)
        steps[i] = (step){i == start ? 0 : INT_MAX, start};
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < contacts->count; i++) {
            const ms_contact *c = &contacts->at[i];
            if (c->kind != MS_CORNER)
                changed |= relax(districts, sets, steps, c->a, c->b) ||
                           relax(districts, sets, steps, c->b, c->a);
        }
    }
    for (int i = end; i != start; i = steps[i].from)
        ms_sets_join(sets, i, start);
}

modster_status ms_bind_together(const ms_districts *districts, const ms_contacts *contacts,
                                const modster_settings *settings, int *sets) {
    const ms_district *all = districts->at;
    step *steps = calloc((size_t)districts->count, sizeof *steps);
    if (!steps)
        return MS_OUT_OF_MEMORY();
    for (size_t i = 0; i < contacts->count; i++)
        if (belong_together(&all[contacts->at[i].a], &all[contacts->at[i].b]))
            ms_sets_join(sets, contacts->at[i].a, contacts->at[i].b);
    const char *scattered = NULL;
    for (int i = 0; i < districts->count; i++) {
        int first = 0;
        while (all[i].together && !belong_together(&all[first], &all[i]))
            first++;
        if (all[i].together && ms_set_of(sets, first) != ms_set_of(sets, i)) {
            bind_way(districts, contacts, sets, steps, first, i);
            scattered = scattered ? scattered : all[i].together;
        }
    }
    free(steps);
    if (scattered)
        ms_warn(settings,
                "some polygons that must stay together, such as those of \"%.100s\", do not touch, "
                "so the polygons between them stay with them too",
                scattered);
    return MODSTER_OK;
}

int ms_count_blocks(const ms_districts *districts, const int *sets) {
    int count = 0;
    for (int i = 0; i < districts->count; i++)
        count += sets[i] == i;
    return count;
}

void ms_label_blocks(const ms_districts *districts, const ms_contacts *contacts, const int *sets,
                     int zone_count, int *label) {
    int spare = ms_count_blocks(districts, sets) - zone_count;
    memcpy(label, sets, (size_t)districts->count * sizeof *label);
    for (size_t i = 0; i < contacts->count && spare > 0; i++)
        if (contacts->at[i].kind == MS_ISLAND)
            spare -= ms_sets_join(label, contacts->at[i].a, contacts->at[i].b);
    for (int i = 0; i < districts->count; i++)
        label[i] = ms_set_of(label, i);
}
