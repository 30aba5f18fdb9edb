/* The points that a kernel works on together. A stage fails a point by making it NaN. */
#ifndef MS_BLOCK_H
#define MS_BLOCK_H

#include "core/complex_math.h"
#include "core/kernel/simd.h"

#define BLOCK_POINTS ((size_t)MS_WAYS * MS_LANES)

typedef struct block {
    real x[MS_WAYS], y[MS_WAYS];
} block;

/* Lane access is for the side functions, which work on a copy: it pins a block in memory. */
INLINE double complex lane_of(const block *b, int way, int lane) {
    return CMPLX(b->x[way][lane], b->y[way][lane]);
}

INLINE void set_lane(block *b, int way, int lane, double complex z) {
    b->x[way][lane] = creal(z);
    b->y[way][lane] = cimag(z);
}

#define SIDE_FUNCTION static __attribute__((noinline))

#endif
