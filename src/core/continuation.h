/* The inverse of a polynomial, followed from the origin along a straight line in the map plane. */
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

/* Solves f(z) = w on the principal sheet. Returns false if the line to w runs into a fold. */
bool ms_continue(const ms_polynomial *f, double complex w, double complex *z);

#endif
