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
INLINE void wrap(double shift, real *lon) {
    mask past[MS_WAYS], some = {0};
    EACH_WAY (i) {
        past[i] = magnitude(lon[i]) >= MS_WRAPPED;
        some |= past[i];
    }
    if (!any(some))
        return;
    EACH_WAY (i) {
        /* The nudge rounds halves up, so that an odd multiple of pi becomes -pi. */
        real turns = (lon[i] * (0.5 * M_1_PI) + 0x1p-52 + ROUNDER) - ROUNDER;
        lon[i] = pick(past[i], (lon[i] + shift) - 2 * M_PI * turns - shift, lon[i]);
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
        if (frame->wraps)
            wrap(frame->wrap_shift, b->x);
    }
    EACH_WAY (i)
        b->x[i] = b->x[i] - frame->prime_meridian - frame->lon_0;
    wrap(frame->wraps ? frame->wrap_shift : 0, b->x);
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
    if (frame->wraps)
        wrap(frame->wrap_shift, b->x);
}

SIDE_FUNCTION size_t mark_failures(size_t count, ms_arrays points) {
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        bool failed = !(fabs(points.x[i] + points.y[i]) < HUGE_VAL);
        points.x[i] = failed ? HUGE_VAL : points.x[i];
        points.y[i] = failed ? HUGE_VAL : points.y[i];
        failures += failed;
    }
    return failures;
}

/* Runs whole blocks. Returns whether any point may have failed: a sum keeps NaN and infinity. */
INLINE bool run_blocks(bool inverse, const modster_map *map, const ms_frame *frame, size_t count,
                       ms_arrays from, ms_arrays to) {
    real sum = splat(0);
    for (size_t at = 0; at < count; at += BLOCK_POINTS) {
        block b;
        EACH_WAY (i) {
            b.x[i] = load(from.x + at + (size_t)i * MS_LANES);
            b.y[i] = load(from.y + at + (size_t)i * MS_LANES);
        }
        if (inverse)
            framed_inverse(map, frame, &b);
        else
            framed_forward(map, frame, &b);
        EACH_WAY (i) {
            sum += b.x[i] + b.y[i];
            store(to.x + at + (size_t)i * MS_LANES, b.x[i]);
            store(to.y + at + (size_t)i * MS_LANES, b.y[i]);
        }
    }
    return any(~(magnitude(sum) < HUGE_VAL));
}

typedef bool block_loop(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                        ms_arrays to);

static bool forward_blocks(const modster_map *map, const ms_frame *frame, size_t count,
                           ms_arrays from, ms_arrays to) {
    return run_blocks(false, map, frame, count, from, to);
}

static bool inverse_blocks(const modster_map *map, const ms_frame *frame, size_t count,
                           ms_arrays from, ms_arrays to) {
    return run_blocks(true, map, frame, count, from, to);
}

static size_t run(block_loop *loop, const modster_map *map, const ms_frame *frame, size_t count,
                  ms_arrays from, ms_arrays to) {
    size_t rest = count % BLOCK_POINTS, whole = count - rest;
    bool failed = whole && loop(map, frame, whole, from, to);
    if (rest) {
        /* Pad with the centre, which never needs a side function. */
        bool inverse = loop == inverse_blocks;
        double x[BLOCK_POINTS], y[BLOCK_POINTS];
        double centre_x = inverse ? frame->x_0 * frame->from_unit : frame->lon_0;
        double centre_y = inverse ? frame->y_0 * frame->from_unit : map->params.lat_0;
        for (size_t i = 0; i < BLOCK_POINTS; i++) {
            x[i] = i < rest ? from.x[whole + i] : centre_x;
            y[i] = i < rest ? from.y[whole + i] : centre_y;
        }
        failed |= loop(map, frame, BLOCK_POINTS, (ms_arrays){x, y}, (ms_arrays){x, y});
        memmove(to.x + whole, x, rest * sizeof *x);
        memmove(to.y + whole, y, rest * sizeof *y);
    }
    return failed ? mark_failures(count, to) : 0;
}

static size_t forward(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                      ms_arrays to) {
    return run(forward_blocks, map, frame, count, from, to);
}

static size_t inverse(const modster_map *map, const ms_frame *frame, size_t count, ms_arrays from,
                      ms_arrays to) {
    return run(inverse_blocks, map, frame, count, from, to);
}

INLINE bool rescale(bool divides, size_t count, const double *from, double *to, double factor) {
    mask finite = ~(mask){0};
    size_t at = 0;
    for (; at + MS_LANES <= count; at += MS_LANES) {
        real x = divides ? load(from + at) / factor : load(from + at) * factor;
        finite &= magnitude(x) < HUGE_VAL;
        store(to + at, x);
    }
    for (; at < count; at++) {
        to[at] = divides ? from[at] / factor : from[at] * factor;
        finite &= magnitude(splat(to[at])) < HUGE_VAL;
    }
    return !any(~finite);
}

static bool multiply(size_t count, const double *from, double *to, double factor) {
    return rescale(false, count, from, to, factor);
}

static bool divide(size_t count, const double *from, double *to, double factor) {
    return rescale(true, count, from, to, factor);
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

static ms_pair point_framed_forward(const modster_map *map, const ms_frame *frame, double lon,
                                    double lat) {
    block b = block_of(lon, lat);
    framed_forward(map, frame, &b);
    return pair_of(&b);
}

static ms_pair point_framed_inverse(const modster_map *map, const ms_frame *frame, double x,
                                    double y) {
    block b = block_of(x, y);
    framed_inverse(map, frame, &b);
    return pair_of(&b);
}

static ms_pair point_forward(const modster_map *map, double lambda, double phi) {
    block b = block_of(lambda, phi);
    wrap(0, b.x);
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
    wrap(0, b.x);
    base_forward(map, &b);
    return pair_of(&b);
}

static ms_half_angle point_conformal(const ms_ellipsoid *ellipsoid, double phi) {
    real latitude = splat(phi);
    half_angles chi;
    conformal_latitudes(ellipsoid, &latitude, &chi);
    return (ms_half_angle){chi.u[0][0], chi.v[0][0]};
}

const ms_points MS_KERNEL_NAME = {{forward, inverse, multiply, divide},
                                  point_framed_forward,
                                  point_framed_inverse,
                                  point_forward,
                                  point_inverse,
                                  point_base,
                                  point_conformal};

#endif
