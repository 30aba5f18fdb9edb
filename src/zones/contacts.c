#include "zones/contacts.h"

#include "core/error.h"
#include "measure/tissot.h"
#include "settings/settings.h"
#include "support/array.h"
#include "zones/disjoint_sets.h"
#include "zones/edge_tree.h"

#include <math.h>

static const double PIECE = 0.005; /* of a district's width: the longest piece of its boundary */
static const double LEAST_LINK = 0.08; /* of the smaller one's width */
static const double TOUCHING = 1e-10;  /* radians, or under a millimetre */

/* What one district's boundary shares with a district near it. */
typedef struct tally {
    int other;
    double length, ln_gap; /* the second is a sum over the length */
} tally;

typedef struct finder {
    const ms_districts *districts;
    ms_edge_tree *trees;
    int *sets;
    tally *near; /* of the district in hand; the latest to get a piece is first */
    int near_count;
    ms_contacts *contacts;
} finder;

static double width_of_smaller(const finder *f, int a, int b) {
    return sqrt(fmin(f->districts->at[a].area, f->districts->at[b].area));
}

double ms_boxes_apart(const modster_bounds *a, const modster_bounds *b) {
    double east = fmax(0, fmax(a->west - b->east, b->west - a->east));
    double north = fmax(0, fmax(a->south - b->north, b->south - a->north));
    return hypot(east * cos(fmax(fmax(a->north, b->north), -fmin(a->south, b->south))), north);
}

static bool add(ms_contacts *contacts, ms_contact contact) {
    if (!MS_GROW(contacts->at, contacts->count))
        return false;
    contacts->at[contacts->count++] = contact;
    return true;
}

/*
 * `east` and `north` are the direction of the piece. A boundary that lies ahead of it or behind it,
 * and not beside it, is one that branches off nearby.
 */
static void give_piece(finder *f, int own, ms_nearest n, double east, double north, double length) {
    tally *found = NULL;
    for (tally *t = f->near; t < f->near + f->near_count; t++)
        found = ms_edge_tree_search(&f->trees[t->other], &n) ? t : found;
    double gap = sqrt(n.distance2);
    if (!found || gap > MS_SLIVER * width_of_smaller(f, own, found->other) ||
        fabs(n.east * east + n.north * north) > gap / 2 + TOUCHING)
        return;
    tally first = {found->other, found->length + length,
                   found->ln_gap + length * log(gap + TOUCHING)};
    *found = f->near[0];
    f->near[0] = first;
}

static void give_edge(finder *f, int own, const double *lon, const double *lat) {
    const ms_datum *datum = &f->districts->region->datum;
    double width = sqrt(f->districts->at[own].area), middle = (lat[0] + lat[1]) / 2, N, M;
    double east = (lon[1] - lon[0]) * cos(middle), north = lat[1] - lat[0];
    double span = hypot(east, north);
    int pieces = (int)fmin(1000, ceil(span / (PIECE * width)));
    ms_radii(datum->a, datum->es, middle, &N, &M);
    for (int i = 0; i < pieces; i++) {
        double t = (i + 0.5) / pieces;
        give_piece(
            f, own,
            ms_nearest_to(lon[0] + t * (lon[1] - lon[0]), lat[0] + t * north, MS_SLIVER * width),
            east / span, north / span, hypot(N * east, M * north) / pieces);
    }
}

/* A border is measured along the smaller district, whose pieces are the finer. */
static bool add_borders_of(finder *f, int own) {
    const ms_district *all = f->districts->at, *d = &all[own];
    f->near_count = 0;
    for (int i = 0; i < f->districts->count; i++)
        if (i != own && ms_boxes_apart(&d->box, &all[i].box) <= MS_SLIVER * sqrt(d->area))
            f->near[f->near_count++] = (tally){.other = i};
    const ms_edge_tree *tree = &f->trees[own];
    for (size_t edge = 0; edge < tree->count; edge++)
        give_edge(f, own, d->region->paths.x + tree->start[edge],
                  d->region->paths.y + tree->start[edge]);
    for (const tally *t = f->near; t < f->near + f->near_count; t++) {
        double ratio = d->area / all[t->other].area;
        bool smaller = fabs(ratio - 1) < 1e-6 ? own < t->other : ratio < 1;
        if (t->length > 0 && smaller &&
            !add(f->contacts,
                 (ms_contact){own, t->other, MS_CORNER, t->length, exp(t->ln_gap / t->length)}))
            return false;
    }
    return true;
}

static int in_order(const void *left, const void *right) {
    const ms_contact *p = left, *q = right;
    if (p->length != q->length)
        return p->length > q->length ? -1 : 1;
    if (p->gap != q->gap)
        return p->gap < q->gap ? -1 : 1;
    return p->a != q->a ? p->a - q->a : p->b - q->b;
}

static void sort(ms_contacts *contacts) {
    if (contacts->count > 0)
        qsort(contacts->at, contacts->count, sizeof *contacts->at, in_order);
}

/* A short border is a link too, if there is no longer way between its districts. */
static void choose_links(finder *f) {
    sort(f->contacts);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < f->contacts->count; i++) {
            ms_contact *c = &f->contacts->at[i];
            double least = LEAST_LINK * width_of_smaller(f, c->a, c->b);
            if (pass == 0 ? c->length >= least * f->districts->region->datum.a
                          : ms_set_of(f->sets, c->a) != ms_set_of(f->sets, c->b)) {
                c->kind = MS_LINK;
                ms_sets_join(f->sets, c->a, c->b);
            }
        }
    }
}

static double distance_within(const finder *f, int from, int to, double reach) {
    const ms_edge_tree *tree = &f->trees[from];
    for (size_t edge = 0; edge < tree->count; edge++) {
        size_t i = tree->start[edge];
        ms_nearest n = ms_nearest_to(tree->rings->x[i], tree->rings->y[i], reach);
        if (ms_edge_tree_search(&f->trees[to], &n))
            reach = sqrt(n.distance2);
    }
    return reach;
}

/* The shortest way from a group of districts to any other. */
static ms_contact way_out_of(finder *f, int set) {
    const ms_district *all = f->districts->at;
    ms_contact best = {.gap = HUGE_VAL};
    int members = 0;
    for (int a = set; a < f->districts->count; a++) {
        if (ms_set_of(f->sets, a) != set)
            continue;
        members++;
        for (int b = 0; b < f->districts->count; b++) {
            if (ms_set_of(f->sets, b) == set || ms_boxes_apart(&all[a].box, &all[b].box) > best.gap)
                continue;
            double gap = distance_within(f, b, a, distance_within(f, a, b, best.gap));
            if (gap < best.gap)
                best = (ms_contact){a, b, .gap = gap};
        }
    }
    best.kind = members == 1 ? MS_ISLAND : MS_LINK;
    return best;
}

/* Boruvka's method: in each round, every group finds its nearest neighbour. */
static bool cross_water(finder *f) {
    for (;;) {
        size_t first = f->contacts->count;
        for (int set = 0; set < f->districts->count; set++) {
            if (ms_set_of(f->sets, set) != set)
                continue;
            ms_contact way = way_out_of(f, set);
            if (way.gap == HUGE_VAL)
                return true;
            if (!add(f->contacts, way))
                return false;
        }
        for (size_t i = first; i < f->contacts->count; i++)
            ms_sets_join(f->sets, f->contacts->at[i].a, f->contacts->at[i].b);
    }
}

static modster_status find(finder *f, const modster_settings *settings) {
    int count = f->districts->count;
    for (int i = 0; i < count; i++)
        if (!ms_edge_tree_create(&f->districts->at[i].region->paths, &f->trees[i]))
            return MS_OUT_OF_MEMORY();
    for (int i = 0; i < count; i++) {
        modster_status status = ms_progress(settings, "finding the neighbours", (double)i / count);
        if (status != MODSTER_OK)
            return status;
        if (!add_borders_of(f, i))
            return MS_OUT_OF_MEMORY();
    }
    choose_links(f);
    if (!cross_water(f))
        return MS_OUT_OF_MEMORY();
    sort(f->contacts);
    return MODSTER_OK;
}

modster_status ms_find_contacts(const ms_districts *districts, const modster_settings *settings,
                                ms_contacts *contacts) {
    size_t count = (size_t)districts->count;
    *contacts = (ms_contacts){0};
    finder f = {districts, calloc(count, sizeof *f.trees), ms_sets_create(districts->count),
                malloc(count * sizeof *f.near), .contacts = contacts};
    modster_status status = f.trees && f.sets && f.near ? find(&f, settings) : MS_OUT_OF_MEMORY();
    for (size_t i = 0; f.trees && i < count; i++)
        ms_edge_tree_free(&f.trees[i]);
    free(f.trees);
    free(f.sets);
    free(f.near);
    return status;
}
