/*
 * Puts the stages together, as the table MS_KERNEL_NAME. The worst errors are in docs/accuracy.md,
 * and test/core/accuracy holds every instruction set to them.
 */
#include "core/kernel/kernel.h"

#include "core/kernel/base_stages.h"
#include "core/kernel/polynomial_stages.h"

INLINE void scale_block(block *b, double factor) {
    if (factor == 1)
        return;
    EACH_WAY (i) {
        b->x[i] *= factor;
        b->y[i] *= factor;
    }
}

INLINE void unit_forward(const modster_map *map, block *b) {
    base_forward(map, b);
    if (map->sheet.f.order > 0)
        polynomial_forward(map, b);
    scale_block(b, map->scale);
}

INLINE void unit_inverse(const modster_map *map, block *b) {
    scale_block(b, map->inverse_scale);
    if (map->sheet.f.order > 0)
        polynomial_inverse(map, b);
    base_inverse(map, b);
}

/* Takes whole turns off longitudes that are more than a rounding past the antimeridian. */
INLINE void wrap(const ms_frame *frame, real *lon) {
    mask past[MS_WAYS], some = {0};
    EACH_WAY (i) {
        past[i] = magnitude(lon[i]) >= M_PI + 1e-12;
        some |= past[i];
    }
    if (!any(some) || !frame->wraps)
        return;
    EACH_WAY (i) {
        /* The nudge rounds halves up, so that an odd multiple of pi becomes -pi. */
        real turns = (lon[i] * (0.5 * M_1_PI) + 0x1p-52 + ROUNDER) - ROUNDER;
        real wrapped = (lon[i] + frame->wrap_shift) - 2 * M_PI * turns - frame->wrap_shift;
        lon[i] = pick(past[i], wrapped, lon[i]);
    }
}

INLINE void framed_forward(const modster_map *map, const ms_frame *frame, block *b) {
    mask usual = ~(mask){0};
    EACH_WAY (i)
        usual &= (magnitude(b->x[i]) <= M_PI) & (magnitude(b->y[i]) <= M_PI_2);
    if (any(~usual)) {
        EACH_WAY (i) {
            mask valid = (magnitude(b->x[i]) <= MS_MAX_LONGITUDE) & (magnitude(b->y[i]) <= M_PI_2);
            b->x[i] = require(valid, b->x[i]);
        }
        wrap(frame, b->x);
    }
    EACH_WAY (i)
        b->x[i] = b->x[i] - frame->prime_meridian - frame->lon_0;
    wrap(frame, b->x);
    unit_forward(map, b);
    EACH_WAY (i) {
        b->x[i] = b->x[i] * frame->a + frame->x_0;
        b->y[i] = b->y[i] * frame->a + frame->y_0;
    }
    scale_block(b, frame->from_unit);
}

INLINE void framed_inverse(const modster_map *map, const ms_frame *frame, block *b) {
    scale_block(b, frame->to_unit);
    EACH_WAY (i) {
        b->x[i] = (b->x[i] - frame->x_0) * frame->inverse_a;
        b->y[i] = (b->y[i] - frame->y_0) * frame->inverse_a;
    }
    unit_inverse(map, b);
    EACH_WAY (i)
        b->x[i] = b->x[i] + frame->prime_meridian + frame->lon_0;
    wrap(frame, b->x);
}

SIDE_FUNCTION size_t mark_failures(size_t count, double *x, double *y) {
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(x[i] + y[i])) {
            x[i] = y[i] = HUGE_VAL;
            failures++;
        }
    }
    return failures;
}

/* Runs whole blocks. Returns whether any point may have failed: a sum keeps NaN and infinity. */
INLINE bool run_blocks(bool inverse, const modster_map *map, const ms_frame *frame, size_t count,
                       double *restrict x, double *restrict y) {
    real sum = splat(0);
    for (size_t at = 0; at < count; at += BLOCK_POINTS) {
        block b;
        EACH_WAY (i) {
            b.x[i] = load(x + at + (size_t)i * MS_LANES);
            b.y[i] = load(y + at + (size_t)i * MS_LANES);
        }
        if (inverse)
            framed_inverse(map, frame, &b);
        else
            framed_forward(map, frame, &b);
        EACH_WAY (i) {
            sum += b.x[i] + b.y[i];
            store(x + at + (size_t)i * MS_LANES, b.x[i]);
            store(y + at + (size_t)i * MS_LANES, b.y[i]);
        }
    }
    return any(~(magnitude(sum) < HUGE_VAL));
}

typedef bool block_loop(const modster_map *map, const ms_frame *frame, size_t count, double *x,
                        double *y);

static bool forward_blocks(const modster_map *map, const ms_frame *frame, size_t count, double *x,
                           double *y) {
    return run_blocks(false, map, frame, count, x, y);
}

static bool inverse_blocks(const modster_map *map, const ms_frame *frame, size_t count, double *x,
                           double *y) {
    return run_blocks(true, map, frame, count, x, y);
}

static size_t run(block_loop *loop, const modster_map *map, const ms_frame *frame, size_t count,
                  double *x, double *y) {
    size_t rest = count % BLOCK_POINTS, whole = count - rest;
    bool failed = whole && loop(map, frame, whole, x, y);
    if (rest) {
        /* Pad with the centre, which never needs a side function. */
        bool inverse = loop == inverse_blocks;
        double last_x[BLOCK_POINTS], last_y[BLOCK_POINTS];
        for (size_t i = 0; i < BLOCK_POINTS; i++) {
            last_x[i] = inverse ? frame->x_0 * frame->from_unit : frame->lon_0;
            last_y[i] = inverse ? frame->y_0 * frame->from_unit : map->params.lat_0;
        }
        memcpy(last_x, x + whole, rest * sizeof *x);
        memcpy(last_y, y + whole, rest * sizeof *y);
        failed |= loop(map, frame, BLOCK_POINTS, last_x, last_y);
        memcpy(x + whole, last_x, rest * sizeof *x);
        memcpy(y + whole, last_y, rest * sizeof *y);
    }
    return failed ? mark_failures(count, x, y) : 0;
}

static size_t forward(const modster_map *map, const ms_frame *frame, size_t count, double *x,
                      double *y) {
    return run(forward_blocks, map, frame, count, x, y);
}

static size_t inverse(const modster_map *map, const ms_frame *frame, size_t count, double *x,
                      double *y) {
    return run(inverse_blocks, map, frame, count, x, y);
}

/* The compiler vectorises these two for this file's instruction set. */
static void multiply(size_t count, double *x, double factor) {
    for (size_t i = 0; i < count; i++)
        x[i] *= factor;
}

static void divide(size_t count, double *x, double divisor) {
    for (size_t i = 0; i < count; i++)
        x[i] /= divisor;
}

#if MS_LANES > 1

const ms_loops MS_KERNEL_NAME = {forward, inverse, multiply, divide};

#else

INLINE block block_of(double x, double y) {
    return (block){{splat(x)}, {splat(y)}};
}

INLINE ms_pair pair_of(const block *b) {
    return (ms_pair){b->x[0][0], b->y[0][0]};
}

static ms_pair point_forward(const modster_map *map, double lambda, double phi) {
    block b = block_of(lambda, phi);
    unit_forward(map, &b);
    return pair_of(&b);
}

static ms_pair point_inverse(const modster_map *map, double x, double y) {
    block b = block_of(x, y);
    unit_inverse(map, &b);
    return pair_of(&b);
}

static ms_pair point_base(const modster_map *map, double lambda, double phi) {
    block b = block_of(lambda, phi);
    base_forward(map, &b);
    return pair_of(&b);
}

static ms_direction point_conformal(const ms_ellipsoid *ellipsoid, double phi) {
    real latitude = splat(phi);
    directions chi;
    conformal_latitudes(ellipsoid, &latitude, &chi);
    return (ms_direction){chi.cos[0][0] + 0.0, chi.sin[0][0], chi.length[0][0]};
}

const ms_points MS_KERNEL_NAME = {{forward, inverse, multiply, divide},
                                  point_forward,
                                  point_inverse,
                                  point_base,
                                  point_conformal};

#endif
