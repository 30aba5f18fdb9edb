#include "design/few_samples.h"

#include "region/ground.h"
#include "support/lot.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SIDE = 512 };

/* The side of the coarsest grid over the chart in which the samples fill so many cells. */
static int side_for(const ms_samples *all, size_t wanted) {
    unsigned char *seen = malloc((size_t)MAX_SIDE * MAX_SIDE);
    size_t stride = 1 + all->count / 50000;
    int side = 16;
    for (; seen && side + side / 3 < MAX_SIDE; side += side / 3) {
        size_t filled = 0;
        memset(seen, 0, (size_t)side * side);
        for (size_t i = 0; i < all->count; i += stride) {
            unsigned char *cell = &seen[ms_sample_cell(&all->at[i], side)];
            filled += !*cell;
            *cell = 1;
        }
        if (filled >= wanted)
            break;
    }
    free(seen);
    return side;
}

/* Sums over a cell. All but the area and the people are weighted. */
typedef struct pool {
    double weight, area, people, x, y, ground;
} pool;

/*
 * A map's scale is nearly linear across a cell. So the cell's mean square differs from the square
 * at its centre of weight, with its mean ground, by what no choice of map can change.
 */
static void add_pools(const ms_task *task, int side, ms_samples *few) {
    const ms_samples *all = &task->sampling.samples;
    pool *pools = calloc((size_t)side * side, sizeof *pools);
    few->failed |= !pools;
    for (const ms_sample *s = all->at; pools && s < all->at + all->count; s++) {
        pool *p = &pools[ms_sample_cell(s, side)];
        double weight = ms_weight(&task->criterion, s);
        p->weight += weight;
        p->area += s->area;
        p->people += s->people;
        p->x += weight * s->x;
        p->y += weight * s->y;
        p->ground += weight * s->ground;
    }
    for (const pool *p = pools; pools && p < pools + (size_t)side * side; p++) {
        if (p->weight == 0)
            continue;
        ms_sample s = {.x = (float)(p->x / p->weight),
                       .y = (float)(p->y / p->weight),
                       .area = (float)p->area,
                       .interior = true,
                       .people = (float)p->people,
                       .ground = p->ground / p->weight};
        double x = s.x * all->radius, y = s.y * all->radius, scale, convergence;
        modster_inverse(task->sampling.chart.map, x, y, &s.lon, &s.lat);
        modster_factors(task->sampling.chart.map, s.lon, s.lat, &scale, &convergence);
        s.gauss = log(scale / (1 + (x * x + y * y) / 4));
        ms_samples_add(few, s);
    }
    free(pools);
}

typedef struct relief {
    const ms_sample *peak, *hollow;
} relief;

static void add_relief(const ms_samples *all, int side, ms_samples *few) {
    relief *cells = calloc((size_t)side * side, sizeof *cells);
    few->failed |= !cells;
    for (const ms_sample *s = all->at; cells && s < all->at + all->count; s++) {
        relief *c = &cells[ms_sample_cell(s, side)];
        c->peak = !c->peak || s->height > c->peak->height ? s : c->peak;
        c->hollow = !c->hollow || s->height < c->hollow->height ? s : c->hollow;
    }
    for (const relief *c = cells; cells && c < cells + (size_t)side * side; c++) {
        if (c->peak != c->hollow) {
            ms_samples_add(few, *c->peak);
            ms_samples_add(few, *c->hollow);
        }
    }
    free(cells);
}

/*
 * A share depends on each sample's own height, so cells cannot be pooled. Each sample has a chance
 * in proportion to its weight.
 */
static void add_by_lot(const ms_samples *all, size_t wanted, ms_samples *few) {
    for (size_t i = 0; i < all->count; i++) {
        ms_sample s = all->at[i];
        float chance = fminf(1, (float)wanted * (s.area + s.people + s.places));
        if (ms_lot(i) >= chance)
            continue;
        s.area /= chance;
        s.people /= chance;
        s.places /= chance;
        ms_samples_add(few, s);
    }
}

ms_samples ms_few_samples(const ms_task *task, size_t outline, size_t inside) {
    enum { RELIEF_UNDER_CAP = 150 };
    const ms_samples *all = &task->sampling.samples;
    bool minimax = task->criterion.kind == MS_BY_MINIMAX, capped = task->criterion.cap > 0;
    ms_samples few = {.radius = all->radius};
    if (outline > 0)
        ms_samples_spread(all, false, outline, &few);
    if (minimax)
        ms_samples_spread(all, true, inside, &few);
    if ((minimax || capped) && ms_has_ground(task->sampling.region))
        add_relief(all, side_for(all, minimax ? inside / 2 : RELIEF_UNDER_CAP), &few);
    if (minimax)
        return few;
    for (size_t i = 0; i < few.count; i++) /* those that follow take all the weight */
        few.at[i].area = few.at[i].people = 0;
    if (capped)
        add_by_lot(all, inside, &few);
    else
        add_pools(task, side_for(all, inside), &few);
    return few;
}
