/* What <complex.h> lacks, or does too slowly for finite values. */
#ifndef MS_COMPLEX_MATH_H
#define MS_COMPLEX_MATH_H

#include <complex.h>
#include <math.h>

/* glibc defines CMPLX for GCC alone. */
#ifndef CMPLX
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#endif

/* The result where there is none. */
#define MS_NOWHERE CMPLX(NAN, NAN)

/* |z|^2 */
static inline double ms_norm(double complex z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* a b + c, without the standard's recovery of infinities. */
static inline double complex ms_cmad(double complex a, double complex b, double complex c) {
    return CMPLX(creal(a) * creal(b) - cimag(a) * cimag(b) + creal(c),
                 creal(a) * cimag(b) + cimag(a) * creal(b) + cimag(c));
}

#endif
