/* The inverse of a polynomial, followed along a straight line in the map plane. */
#ifndef MS_CONTINUATION_H
#define MS_CONTINUATION_H

#include "core/polynomial.h"

/*
 * The radius about the expansion's centre within which f' differs from its value there by at most
 * the fraction `share` of it. The search starts at `guess`, and the result is within 20%.
 */
double ms_steady_radius(const ms_expansion *f, double share, double guess);

/* How far from f(z) the inverse is sure to continue without meeting a fold. */
double ms_reach(const ms_polynomial *f, double complex z);

/* What a step of Newton's method this small, relative to |z|, leaves behind is below rounding. */
#define MS_LAST_STEP 3e-9

/* Newton's method (26-10) from *z, until a step is below `tolerance`. False after 30 steps. */
bool ms_newton(const ms_polynomial *f, double complex w, double tolerance, double complex *z);

/* Moves *z as f(z) moves from `from` to `to`. Returns false if that line runs into a fold. */
bool ms_continue(const ms_polynomial *f, double complex from, double complex to, double complex *z);

/* Solves f(z) = w on the principal sheet, by continuing from the origin; NaN if that fails. */
double complex ms_continued_inverse(const ms_polynomial *f, double complex w);

/* Whether two solutions of f(z) = w are the same one. False for NaN. */
static inline bool ms_same_solution(double complex z, double complex other) {
    return ms_norm(other - z) <= 1e-14 * ms_norm(z);
}

#endif
