/* The points that a kernel works on together. A stage fails a point by making it NaN. */
#ifndef MS_BLOCK_H
#define MS_BLOCK_H

#include "core/complex_math.h"
#include "core/kernel/simd.h"

#define BLOCK_POINTS ((size_t)MS_WAYS * MS_LANES)

typedef struct block {
    real x[MS_WAYS], y[MS_WAYS];
} block;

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

INLINE complexes square(complexes z) {
    return (complexes){(z.x - z.y) * (z.x + z.y), (z.x + z.x) * z.y};
}

/* a z + c */
INLINE complexes horner_step(complexes a, complexes z, complexes c) {
    return (complexes){mad(a.x, z.x, mad(-a.y, z.y, c.x)), mad(a.y, z.x, mad(a.x, z.y, c.y))};
}

/* c[0] + c[1] z */
INLINE complexes linear_at(const double complex *c, complexes z) {
    return horner_step(splat_complex(c[1]), z, splat_complex(c[0]));
}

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
