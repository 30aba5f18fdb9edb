/* The arithmetic around a unit map: see ms_frame. */
#ifndef MS_FRAME_H
#define MS_FRAME_H

#include "core/angle.h"
#include "core/kernel/block.h"
#include "core/prepared.h"

INLINE void scale_block(block *b, double factor) {
    if (factor == 1)
        return;
    EACH_WAY (i) {
        b->x[i] *= factor;
        b->y[i] *= factor;
    }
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

INLINE void wrap_in_frame(const ms_frame *frame, block *b) {
    if (frame->wraps)
        wrap(frame->wrap_shift, b->x);
}

/* Longitude becomes lambda, and angles that are out of range fail. */
INLINE void take_angles(const ms_frame *frame, block *b) {
    mask usual = ~(mask){0};
    EACH_WAY (i)
        usual &= (magnitude(b->x[i]) <= M_PI) & (magnitude(b->y[i]) <= M_PI_2);
    if (any(~usual)) {
        EACH_WAY (i) {
            mask valid = (magnitude(b->x[i]) <= MS_MAX_LONGITUDE) & (magnitude(b->y[i]) <= M_PI_2);
            b->x[i] = require(valid, b->x[i]);
        }
        wrap_in_frame(frame, b);
    }
    EACH_WAY (i)
        b->x[i] = b->x[i] - frame->prime_meridian - frame->lon_0;
    wrap_in_frame(frame, b);
}

INLINE void give_angles(const ms_frame *frame, block *b) {
    EACH_WAY (i)
        b->x[i] = b->x[i] + frame->prime_meridian + frame->lon_0;
    wrap_in_frame(frame, b);
}

INLINE void take_positions(const ms_frame *frame, block *b) {
    scale_block(b, frame->to_unit);
    EACH_WAY (i) {
        b->x[i] = (b->x[i] - frame->x_0) * frame->inverse_a;
        b->y[i] = (b->y[i] - frame->y_0) * frame->inverse_a;
    }
}

INLINE void give_positions(const ms_frame *frame, block *b) {
    EACH_WAY (i) {
        b->x[i] = b->x[i] * frame->a + frame->x_0;
        b->y[i] = b->y[i] * frame->a + frame->y_0;
    }
    scale_block(b, frame->from_unit);
}

#endif
