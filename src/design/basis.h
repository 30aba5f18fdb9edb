/*
 * Polynomials orthonormal over a set of points, by Arnoldi's process. Powers of z would have a
 * condition number beyond 1e20 on a long, thin region.
 */
#ifndef MS_BASIS_H
#define MS_BASIS_H

#include "core/complex_math.h"

#include <modster/map.h>

typedef struct ms_basis {
    int size; /* q_0 to q_(size - 1), each with a mean square of 1 */
    size_t count;
    double complex *q;                                               /* q[j * count + point] */
    long double complex power[MODSTER_MAX_ORDER][MODSTER_MAX_ORDER]; /* [j][k]: of z^k in q_j */
} ms_basis;

/* Its size is less than asked if the points cannot tell more apart. Free q with free(). */
bool ms_basis_create(ms_basis *basis, const double complex *z, size_t count, int size);

/* values = sum of c_j q_j */
void ms_basis_values(const ms_basis *basis, const double complex *c, double complex *values);

/* The c_j that come nearest to the values. */
void ms_basis_project(const ms_basis *basis, const double complex *values, double complex *c);

/* Sets the coefficients of the f whose derivative is sum of c_j q_j, turned so that B_1 = 0. */
void ms_basis_integrate(const ms_basis *basis, const double complex *c, modster_params *params);

#endif
