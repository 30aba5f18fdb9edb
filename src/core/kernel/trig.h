/*
 * The tangent of a half angle, and the arctangent, without branches or tables.
 *
 * They take the double nearest pi/2 for a right angle. That costs 0.4 nm a quadrant on
 * the Earth, and makes the poles and the antimeridian exact.
 */
#ifndef MS_TRIG_H
#define MS_TRIG_H

#include "core/kernel/simd.h"
#include "core/kernel/trig_tables.h"

/* c[k] + c[k + 1] x, as far as there are terms. */
INLINE real two_terms(real x, const double *c, int k, int terms) {
    return k + 1 < terms ? mad(splat(c[k + 1]), x, splat(c[k])) : splat(c[k]);
}

INLINE real four_terms(real x, real x2, const double *c, int k, int terms) {
    real low = two_terms(x, c, k, terms);
    return k + 2 < terms ? mad(two_terms(x, c, k + 2, terms), x2, low) : low;
}

/* The sum of c[k] x^k, by twos or by fours, which keeps the chain short. `terms` is a constant. */
INLINE real series(real x, const double *c, int terms) {
    int group = terms > 6 ? 4 : 2;
    real x2 = x * x, stride = group == 4 ? x2 * x2 : x2, sum = x;
#pragma GCC unroll 4
    for (int k = (terms - 1) / group * group; k >= 0; k -= group) {
        real part = group == 4 ? four_terms(x, x2, c, k, terms) : two_terms(x, c, k, terms);
        sum = k + group < terms ? mad(sum, stride, part) : part;
    }
    return sum;
}

#define SERIES(x, table) series(x, table, sizeof(table) / sizeof *(table))

/*
 * The sine and cosine of x / 2, both times a factor from 9 to 12, for |x| up to pi and a little.
 * M_PI falls short of pi, so the cosine there is not quite 0. The tiny easting that results is how
 * GDAL tells the two sides of the antimeridian apart. It is too small to round anything else.
 */
INLINE void half_tangent(real x, real *sine, real *cosine) {
    *sine = x * SERIES(x * x, HALF_TANGENT_P);
    *cosine = mad((M_PI - x) * (M_PI + x), SERIES(x * x, HALF_TANGENT_Q), splat(0x1p-80));
}

/* An angle as base + atan(t), with |t| <= tan(pi/8) and base a multiple of pi/4. */
typedef struct octant {
    real base, t;
} octant;

/* The first half of atan2(up, along), where neither is negative. It is 0 at the origin. */
INLINE octant first_quadrant(real up, real along) {
    along += 0x1p-1022;
    mask shallow = up <= along * (M_SQRT2 - 1), steep = along < up * (M_SQRT2 - 1);
    /* Turning back by pi/4 adds the two; by pi/2, it exchanges them. */
    real y = unless(steep, up) - unless(shallow, along);
    real x = unless(steep, along) + unless(shallow, up);
    return (octant){pick(steep, splat(M_PI_2), unless(shallow, splat(M_PI_4))), y / x};
}

/* The first half of atan2(y, x), for x >= 0. */
INLINE octant octant_ahead(real y, real x) {
    octant o = first_quadrant(magnitude(y), x);
    return (octant){flip(o.base, sign_of(y)), flip(o.t, sign_of(y))};
}

/* The same for any x. */
INLINE octant octant_of(real y, real x) {
    octant o = first_quadrant(magnitude(y), magnitude(x));
    mask behind = x < 0;
    return (octant){flip(pick(behind, M_PI - o.base, o.base), sign_of(y)),
                    flip(o.t, sign_of((real)(behind ^ (mask)y)))};
}

/* The second half. */
INLINE real angle_of(octant o) {
    real t2 = o.t * o.t;
    return o.base + mad(o.t * t2, SERIES(t2, ARCTANGENT_TAIL), o.t);
}

#endif
