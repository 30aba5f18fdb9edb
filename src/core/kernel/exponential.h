/* The logarithm and the exponential, without branches or tables. */
#ifndef MS_EXPONENTIAL_H
#define MS_EXPONENTIAL_H

#include "core/kernel/trig.h"

/* ln 2 in two parts. The first is short enough that its product with an exponent is exact. */
#define LN2_HIGH 0x1.62e42fefap-1
#define LN2_LOW 0x1.cf79abc9e3b3ap-40

/* log(v / u) as k ln 2 + 2 atanh s, with |s| <= 0.21. */
typedef struct reduced_ratio {
    real k, s;
} reduced_ratio;

/*
 * The first half of the logarithm, for positive and normal numbers. The bits of a double, read as
 * a whole number, are its logarithm to base 2 within 0.09, which is near enough to choose k.
 */
INLINE reduced_ratio reduce_ratio(real v, real u) {
    const uint64_t unit = UINT64_C(1) << 52;
    bits shift = ((bits)v - (bits)u + unit / 2) & -unit;
    real scaled = (real)((bits)u + shift);
    real k = (real)(((shift + 1024 * unit) >> 52) | (bits)splat(0x1p52)) - (0x1p52 + 1024);
    return (reduced_ratio){k, (v - scaled) / (v + scaled)};
}

/* The second half. It does not keep a NaN in u. */
INLINE real logarithm_of(reduced_ratio r) {
    real s2 = r.s * r.s, twice = r.s + r.s;
    return mad(r.k, splat(LN2_HIGH),
               twice + mad(twice * s2, SERIES(s2, ATANH_TAIL), r.k * LN2_LOW));
}

/* factor e^x. An x beyond 150 in size counts as 150, so that fourth powers stay finite. */
INLINE real times_exponential(real factor, real x) {
    x = pick(magnitude(x) > 150, flip(splat(150), sign_of(x)), x);
    real shifted = mad(x, splat(M_LOG2E), splat(ROUNDER + 1023)), k = shifted - (ROUNDER + 1023);
    real r = mad(k, splat(-LN2_LOW), mad(k, splat(-LN2_HIGH), x));
    factor *= (real)((bits)shifted << 52);
    return mad(factor, mad(r * r, SERIES(r, EXPONENTIAL_TAIL), r), factor);
}

#endif
