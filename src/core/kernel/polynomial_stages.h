/* Between the base map z and the modified map w = f(z), on the principal sheet. */
#ifndef MS_POLYNOMIAL_STAGES_H
#define MS_POLYNOMIAL_STAGES_H

#include "core/angle.h"
#include "core/continuation.h"
#include "core/kernel/block.h"
#include "core/map.h"

typedef struct complexes {
    real x, y;
} complexes;

INLINE complexes splat_complex(double complex c) {
    return (complexes){splat(creal(c)), splat(cimag(c))};
}

INLINE complexes way_of(const block *b, int way) {
    return (complexes){b->x[way], b->y[way]};
}

INLINE void set_way(block *b, int way, complexes z) {
    b->x[way] = z.x;
    b->y[way] = z.y;
}

INLINE real norm(complexes z) {
    return mad(z.x, z.x, z.y * z.y);
}

INLINE complexes times(complexes a, complexes b) {
    return (complexes){mad(a.x, b.x, -a.y * b.y), mad(a.x, b.y, a.y * b.x)};
}

/* a z + c */
INLINE complexes horner_step(complexes a, complexes z, complexes c) {
    return (complexes){mad(a.x, z.x, mad(-a.y, z.y, c.x)), mad(a.y, z.x, mad(a.x, z.y, c.y))};
}

/* The lanes that the sheet's quickest test does not accept. */
INLINE mask beyond_disc(const ms_sheet *sheet, const block *z, int way) {
    return ~(norm(way_of(z, way)) <= sheet->disc);
}

INLINE bool any_beyond(const ms_sheet *sheet, const block *z) {
    mask beyond = {0};
    EACH_WAY (i)
        beyond |= beyond_disc(sheet, z, i);
    return any(beyond);
}

SIDE_FUNCTION block refuse_off_sheet(const ms_sheet *sheet, block z, block w) {
    EACH_WAY (i) {
        if (!any(beyond_disc(sheet, &z, i)))
            continue;
        EACH_LANE (lane)
            if (!ms_sheet_holds(sheet, lane_of(&z, i, lane), lane_of(&w, i, lane)))
                set_lane(&w, i, lane, NAN);
    }
    return w;
}

/* Fails the points beyond the map's radius, with |w|^2 > rim. */
INLINE void refuse_beyond_rim(double rim, block *w) {
    if (rim == HUGE_VAL)
        return;
    EACH_WAY (i)
        w->x[i] = require(norm(way_of(w, i)) <= rim, w->x[i]);
}

/* (26-4), by Horner's rule. */
INLINE void polynomial_forward(const modster_map *map, block *b) {
    const ms_polynomial *f = &map->sheet.f;
    block w;
    EACH_WAY (i)
        set_way(&w, i, splat_complex(f->c[f->order]));
    for (int j = f->order - 1; j >= 1; j--)
        EACH_WAY (i)
            set_way(&w, i, horner_step(way_of(&w, i), way_of(b, i), splat_complex(f->c[j])));
    EACH_WAY (i)
        set_way(&w, i, times(way_of(&w, i), way_of(b, i)));

    refuse_beyond_rim(map->rim, &w);
    if (__builtin_expect(any_beyond(&map->sheet, b) && !map->params.no_cut, 0))
        w = refuse_off_sheet(&map->sheet, *b, w);
    *b = w;
}

/* Keeps each z that is surely on the sheet, and finds the others by continuation. */
SIDE_FUNCTION block settle_on_sheet(const ms_sheet *sheet, block w, block z) {
    EACH_WAY (i) {
        if (!any(beyond_disc(sheet, &z, i)))
            continue;
        EACH_LANE (lane) {
            double complex found = lane_of(&z, i, lane);
            if (ms_sheet_surely_holds(sheet, found))
                continue;
            bool reached = ms_continue(&sheet->f, lane_of(&w, i, lane), &found);
            set_lane(&z, i, lane, reached ? found : CMPLX(NAN, NAN));
        }
    }
    return z;
}

/* One step of (26-10) in the lanes that are still moving, which it then updates. */
INLINE void newton_step(const ms_polynomial *f, const block *w, block *z, mask *moving) {
    /* f = z g, so f' = g + z g'. */
    complexes g[MS_WAYS], dg[MS_WAYS];
    EACH_WAY (i) {
        g[i] = splat_complex(f->c[f->order]);
        dg[i] = splat_complex(0);
    }
    for (int j = f->order - 1; j >= 1; j--) {
        EACH_WAY (i) {
            dg[i] = horner_step(dg[i], way_of(z, i), g[i]);
            g[i] = horner_step(g[i], way_of(z, i), splat_complex(f->c[j]));
        }
    }
    EACH_WAY (i) {
        complexes at = way_of(z, i);
        complexes miss = horner_step(g[i], at, (complexes){-w->x[i], -w->y[i]});
        complexes slope = horner_step(dg[i], at, g[i]);
        complexes step = times(miss, (complexes){slope.x, -slope.y});
        real scale = -1 / norm(slope);
        z->x[i] = pick(moving[i], mad(step.x, scale, at.x), at.x);
        z->y[i] = pick(moving[i], mad(step.y, scale, at.y), at.y);
        /* What a step of 3e-9 |z| leaves behind is below rounding. */
        moving[i] &= norm(miss) > 1e-17 * norm(at) * norm(slope);
    }
}

/*
 * Newton's method from w / c_1: 3 or 4 steps in a map's own region. A lane stops when it has
 * converged, so its result does not depend on its neighbours. What has not converged at the cap, or
 * may have found another sheet, goes to the side function.
 */
INLINE void polynomial_inverse(const modster_map *map, block *b) {
    enum { MAX_STEPS = 8 };
    block z;
    /* The slack lets a point that was projected onto the rim come back. */
    refuse_beyond_rim(map->rim * (1 + MS_HAIR), b);
    mask moving[MS_WAYS], some = ~(mask){0};
    EACH_WAY (i) {
        set_way(&z, i, times(way_of(b, i), splat_complex(map->inverse_linear)));
        moving[i] = some;
    }
    for (int step = 0; step < MAX_STEPS && any(some); step++) {
        newton_step(&map->sheet.f, b, &z, moving);
        some = (mask){0};
        EACH_WAY (i)
            some |= moving[i];
    }
    if (__builtin_expect(any(some) || any_beyond(&map->sheet, &z), 0)) {
        EACH_WAY (i)
            z.x[i] = require(~moving[i], z.x[i]);
        z = settle_on_sheet(&map->sheet, *b, z);
    }
    *b = z;
}

#endif
