/*
 * Sine, cosine and arctangent, without branches or tables.
 *
 * They take the double nearest pi/2 for a right angle. That costs 0.4 nm a quadrant on the Earth,
 * and makes the poles and the antimeridian exact.
 */
#ifndef MS_TRIG_H
#define MS_TRIG_H

#include "core/kernel/simd.h"
#include "core/kernel/trig_tables.h"

/* Adding this rounds a number to a whole one, which it leaves in the low bits of the sum. */
#define ROUNDER 0x1.8p52

/* The sum of c[k] x^k for an even number of terms, by pairs, which keeps the chain short. */
INLINE real series(real x, const double *c, int terms) {
    real x2 = x * x, sum = mad(splat(c[terms - 1]), x, splat(c[terms - 2]));
#pragma GCC unroll 6
    for (int k = terms - 4; k >= 0; k -= 2)
        sum = mad(sum, x2, mad(splat(c[k + 1]), x, splat(c[k])));
    return sum;
}

#define SERIES(x, table) series(x, table, sizeof(table) / sizeof *(table))

/* The reduction is exact up to 4 pi even without FMA: pi/2 as a double ends in three zero bits. */
INLINE void sine_cosine(real angle, real *sine, real *cosine) {
    real rounded = mad(angle, splat(M_2_PI), splat(ROUNDER));
    real r = mad(rounded - ROUNDER, splat(-M_PI_2), angle);
    real r2 = r * r;
    real s = mad(r * r2, SERIES(r2, SINE_TAIL), r);
    real c = mad(r2 * r2, SERIES(r2, COSINE_TAIL), r2 * -0.5) + 1;

    bits quadrant = (bits)rounded;
    mask odd = (mask)(-(quadrant & 1));
    *sine = flip(pick(odd, c, s), (quadrant & 2) << 62);
    *cosine = flip(pick(odd, s, c), ((quadrant + 1) & 2) << 62);
}

/* An angle as base + atan(t), with |t| <= tan(pi/8) and base a multiple of pi/4. */
typedef struct octant {
    real base, t;
} octant;

/* The first half of atan2(y, x), which is 0 at the origin. */
INLINE octant octant_of(real y, real x) {
    real up = magnitude(y), along = magnitude(x);
    mask steep = up > along;
    real low = pick(steep, along, up), high = pick(steep, up, along);
    mask diagonal = low > high * (M_SQRT2 - 1);
    real t = pick(diagonal, low - high, low) / (pick(diagonal, low + high, high) + 0x1p-1022);

    mask behind = x < 0;
    real base = pick(diagonal, splat(M_PI_4), pick(steep, splat(M_PI_2), splat(0)));
    base = pick(behind, M_PI - base, base);
    return (octant){flip(base, sign_of(y)), flip(t, sign_of((real)(steep ^ behind ^ (mask)y)))};
}

/* The second half. */
INLINE real angle_of(octant o) {
    real t2 = o.t * o.t;
    return o.base + mad(o.t * t2, SERIES(t2, ARCTANGENT_TAIL), o.t);
}

#endif
