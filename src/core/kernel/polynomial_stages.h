/* Between the base map z and the modified map w = f(z), on the principal sheet. */
#ifndef MS_POLYNOMIAL_STAGES_H
#define MS_POLYNOMIAL_STAGES_H

#include "core/angle.h"
#include "core/continuation.h"
#include "core/exceptions.h"
#include "core/kernel/block.h"
#include "core/prepared.h"

/* The sum of c[k] z^k, for an even number of terms: Horner's rule in z^2, whose chain is short. */
INLINE void polynomial_at(const double complex *c, int terms, const block *z, const block *z2,
                          block *sum) {
    EACH_WAY (i)
        set_way(sum, i, linear_at(&c[terms - 2], way_of(z, i)));
    for (int k = terms - 4; k >= 0; k -= 2)
        EACH_WAY (i)
            set_way(sum, i,
                    horner_step(way_of(sum, i), way_of(z2, i), linear_at(&c[k], way_of(z, i))));
}

/* Fails the points beyond the map's radius, with |w|^2 > rim. */
INLINE void refuse_beyond_rim(double rim, block *w) {
    if (rim == HUGE_VAL)
        return;
    EACH_WAY (i)
        w->x[i] = require(norm(way_of(w, i)) <= rim, w->x[i]);
}

/* The cell of the atlas's grid in which each lane's w lies, and the t of its series. */
typedef struct cells {
    const ms_atlas_chart *chart[MS_LANES];
    complexes t;
} cells;

INLINE void find_cells(ms_atlas *atlas, complexes w, cells *found) {
    real per_step = splat(atlas->inverse_step);
    real shifted_i = mad(w.x, per_step, splat(ROUNDER)), i = shifted_i - ROUNDER;
    real j = mad(w.y, per_step, splat(ROUNDER)) - ROUNDER;
    mask on_grid = (magnitude(i) <= MS_GRID_REACH) & (magnitude(j) <= MS_GRID_REACH);
    bits index = (bits)pick(on_grid, mad(j, splat(MS_GRID_SIDE), shifted_i),
                            splat(ROUNDER + MS_GRID_CELLS - MS_GRID_ORIGIN));
    found->t = (complexes){mad(w.x, per_step, -i), mad(w.y, per_step, -j)};
    EACH_LANE_UNROLLED(lane)
    found->chart[lane] = ms_atlas_cell(atlas, (int32_t)index[lane] + MS_GRID_ORIGIN);
}

/* The pair of doubles at an offset in each lane's chart. */
INLINE complexes pair_in(const cells *found, size_t offset) {
    const double *pair[MS_LANES];
    EACH_LANE_UNROLLED(lane)
    pair[lane] = (const double *)((const char *)found->chart[lane] + offset);
    complexes both;
    gather_pairs(pair, &both.x, &both.y);
    return both;
}

INLINE complexes term_in(const cells *found, int k) {
    return pair_in(found, offsetof(ms_atlas_chart, series) + (size_t)k * sizeof(double complex));
}

/* Decides the lanes that are in doubt, by the grid where it can. Returns w.x, or NaN. */
SIDE_FUNCTION real refuse_off_sheet(const ms_sheet *sheet, mask doubtful, real z_x, real z_y,
                                    real w_x, real w_y) {
    ms_atlas *atlas = ms_sheet_atlas(sheet);
    mask holds = ~doubtful;
    if (atlas) {
        cells found;
        find_cells(atlas, (complexes){require(doubtful, w_x), w_y}, &found);
        complexes z_c = term_in(&found, 0);
        real r2 = pair_in(&found, offsetof(ms_atlas_chart, r2)).x;
        holds |= norm((complexes){z_x - z_c.x, z_y - z_c.y}) < r2;
        doubtful &= r2 == 0;
    }
    if (!any(doubtful))
        return require(holds, w_x);
    double verdict[MS_LANES];
    EACH_LANE (lane)
        verdict[lane] = doubtful[lane] && ms_sheet_holds(sheet, CMPLX(z_x[lane], z_y[lane]),
                                                         CMPLX(w_x[lane], w_y[lane]));
    return require(holds | (load(verdict) != 0), w_x);
}

/* (26-4). */
INLINE void polynomial_forward(const modster_map *map, block *b) {
    const ms_sheet *sheet = &map->sheet;
    block z = *b, z2, quotient;
    EACH_WAY (i)
        set_way(&z2, i, square(way_of(&z, i)));
    polynomial_at(sheet->quotient, sheet->terms, &z, &z2, &quotient);
    EACH_WAY (i)
        set_way(b, i, times(way_of(&quotient, i), way_of(&z, i)));
    refuse_beyond_rim(map->rim, b);

    mask doubtful[MS_WAYS], some = {0};
    EACH_WAY (i) {
        doubtful[i] = norm(way_of(&z, i)) > sheet->disc;
        some |= doubtful[i];
    }
    if (!any(some) || map->params.no_cut)
        return;
    ms_exceptions before = ms_hold_exceptions(); /* see ms_success_may_raise() */
    EACH_WAY (i) {
        doubtful[i] &= magnitude(b->x[i]) < HUGE_VAL;
        if (any(doubtful[i]))
            b->x[i] = refuse_off_sheet(sheet, doubtful[i], z.x[i], z.y[i], b->x[i], b->y[i]);
    }
    ms_release_exceptions(before, MS_LANES == 1);
}

INLINE complexes series_in(const cells *found) {
    complexes t = found->t, t2 = square(t), pair[MS_CHART_TERMS / 2];
#pragma GCC unroll 4
    for (int k = 0; k < MS_CHART_TERMS; k += 2)
        pair[k / 2] = horner_step(term_in(found, k + 1), t, term_in(found, k));
    return horner_step(horner_step(pair[3], t2, pair[2]), square(t2),
                       horner_step(pair[1], t2, pair[0]));
}

/* One step of (26-10). Fails the lanes that it does not settle; returns whether there are any. */
INLINE bool newton_step(const ms_sheet *sheet, const block *w, block *z) {
    block z2, quotient, slopes;
    mask unsettled = {0};
    EACH_WAY (i)
        set_way(&z2, i, square(way_of(z, i)));
    polynomial_at(sheet->slope, sheet->terms, z, &z2, &slopes);
    polynomial_at(sheet->quotient, sheet->terms, z, &z2, &quotient);
    EACH_WAY (i) {
        complexes at = way_of(z, i), slope = way_of(&slopes, i);
        complexes miss = horner_step(way_of(&quotient, i), at, (complexes){-w->x[i], -w->y[i]});
        complexes step = times(miss, (complexes){slope.x, -slope.y});
        real scale = -1 / norm(slope);
        mask settled = norm(miss) <= MS_LAST_STEP * MS_LAST_STEP * norm(at) * norm(slope);
        z->x[i] = mad(step.x, scale, at.x);
        z->y[i] = mad(step.y, scale, at.y);
        unsettled |= ~settled;
        if (MS_LANES > 1 || any(~settled)) /* a lone point need not wait for the verdict */
            z->x[i] = require(settled, z->x[i]);
    }
    return any(unsettled);
}

/* Solves afresh for each lane that has failed. */
SIDE_FUNCTION block invert_one_by_one(const ms_sheet *sheet, block w, block z) {
    EACH_WAY (i) {
        if (!any(~(magnitude(z.x[i]) < HUGE_VAL)))
            continue;
        EACH_LANE (lane)
            if (!isfinite(z.x[i][lane]))
                set_lane(&z, i, lane, ms_sheet_invert(sheet, lane_of(&w, i, lane)));
    }
    return z;
}

/*
 * The series of a sound cell starts so close to the solution on the sheet that one of Newton's
 * steps finishes it. A step that is not tiny, or a cell that is not sound, leaves the lane to the
 * wedges.
 */
INLINE void polynomial_inverse(const modster_map *map, block *b) {
    const ms_sheet *sheet = &map->sheet;
    /* The slack lets a point that was projected onto the rim come back. */
    refuse_beyond_rim(map->rim * (1 + MS_HAIR), b);
    if (sheet->f.order == 1) {
        EACH_WAY (i)
            set_way(b, i, times(way_of(b, i), splat_complex(map->inverse_linear)));
        return;
    }
    ms_atlas *atlas = ms_sheet_atlas(sheet);
    block z;
    cells found[MS_WAYS];
    mask started = {0};
    if (atlas) {
        EACH_WAY (i)
            find_cells(atlas, way_of(b, i), &found[i]);
    }
    EACH_WAY (i) {
        set_way(&z, i, atlas ? series_in(&found[i]) : splat_complex(MS_NOWHERE));
        started |= magnitude(z.x[i]) < HUGE_VAL;
    }
    if (!any(started) || newton_step(sheet, b, &z))
        z = invert_one_by_one(sheet, *b, z);
    *b = z;
}

#endif
