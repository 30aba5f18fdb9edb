/*
 * All that differs between instruction sets. The build defines:
 *
 *   MS_LANES   doubles in a register that hold points: 1, 2, 4 or 8
 *   MS_WAYS    registers in a block; they are worked in step, to hide each other's latency
 *   MS_FUSED   1 to use fused multiply-add
 *
 * A single point still travels in a vector register, where choosing costs no branch.
 */
#ifndef MS_SIMD_H
#define MS_SIMD_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define MS_WIDTH (MS_LANES < 2 ? 2 : MS_LANES)

typedef double real __attribute__((vector_size(8 * MS_WIDTH)));
typedef uint64_t bits __attribute__((vector_size(8 * MS_WIDTH)));

/* What a comparison gives: all ones in the lanes where it holds. */
typedef int64_t mask __attribute__((vector_size(8 * MS_WIDTH)));

#define INLINE static inline __attribute__((always_inline))
/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare */
#define EACH_WAY(i) _Pragma("GCC unroll 8") for (int i = 0; i < MS_WAYS; i++)
#define EACH_LANE(i) for (int i = 0; i < MS_LANES; i++)
#define EACH_LANE_UNROLLED(i) _Pragma("GCC unroll 8") EACH_LANE (i)
/* NOLINTEND(bugprone-macro-parentheses) */

#if defined(__x86_64__)
#include <immintrin.h>
#if MS_WIDTH == 8
#define FUSED_MAD _mm512_fmadd_pd
#define ROOT _mm512_sqrt_pd
#define ANY(m) _mm512_movepi64_mask((__m512i)(m))
#elif MS_WIDTH == 4
#define FUSED_MAD _mm256_fmadd_pd
#define ROOT _mm256_sqrt_pd
#define ANY(m) _mm256_movemask_pd((real)(m))
#define BLEND(m, a, b) _mm256_blendv_pd(b, a, (real)(m))
#else
#define FUSED_MAD _mm_fmadd_pd
#define ROOT _mm_sqrt_pd
#define ANY(m) _mm_movemask_pd((real)(m))
#endif
#elif defined(__aarch64__)
#include <arm_neon.h>
#define FUSED_MAD(a, b, c) vfmaq_f64(c, a, b)
#define ROOT vsqrtq_f64
#define ANY(m) vmaxvq_u32((uint32x4_t)(m))
#else
#define ROOT(x) ((real){sqrt((x)[0]), sqrt((x)[1])})
#define ANY(m) ((m)[0] | (m)[1])
#endif

#ifndef BLEND
#define BLEND(m, a, b) (real)(((m) & (mask)(a)) | (~(m) & (mask)(b)))
#endif

/* Adding this rounds a number to a whole one, which it leaves in the low bits of the sum. */
#define ROUNDER 0x1.8p52

INLINE real splat(double x) {
    return x - (real){0};
}

/* a b + c */
INLINE real mad(real a, real b, real c) {
#if MS_FUSED
    return FUSED_MAD(a, b, c);
#else
    return a * b + c;
#endif
}

INLINE real root(real x) {
    return ROOT(x);
}

INLINE bool any(mask m) {
    return (MS_LANES == 1 ? m[0] : ANY(m)) != 0;
}

/* a where m holds, else b. */
INLINE real pick(mask m, real a, real b) {
    return BLEND(m, a, b);
}

/* 0 where m holds, else x. */
INLINE real unless(mask m, real x) {
    return (real)(~m & (mask)x);
}

/* x where m holds, else NaN, which is how a lane says that it has failed. */
INLINE real require(mask m, real x) {
    return (real)((mask)x | ~m);
}

INLINE bits sign_of(real x) {
    return (bits)x & (UINT64_C(1) << 63);
}

INLINE real flip(real x, bits sign) {
    return (real)((bits)x ^ sign);
}

INLINE real magnitude(real x) {
    return (real)((bits)x & ~(UINT64_C(1) << 63));
}

INLINE real load(const double *from) {
    real x = splat(*from);
    if (MS_LANES > 1)
        memcpy(&x, from, sizeof x);
    return x;
}

/* The first and the second of two doubles, from an address for each lane. */
INLINE void gather_pairs(const double *const from[MS_LANES], real *first, real *second) {
#if defined(__x86_64__) && MS_LANES == 4
    real even = _mm256_loadu2_m128d(from[2], from[0]), odd = _mm256_loadu2_m128d(from[3], from[1]);
    *first = _mm256_unpacklo_pd(even, odd);
    *second = _mm256_unpackhi_pd(even, odd);
#else
    real a = splat(from[0][0]), b = splat(from[0][1]);
    EACH_LANE_UNROLLED(lane) {
        a[lane] = from[lane][0];
        b[lane] = from[lane][1];
    }
    *first = a;
    *second = b;
#endif
}

INLINE void store(double *to, real x) {
    memcpy(to, &x, MS_LANES * sizeof *to);
}

#endif
