/* Complex polynomials: f(z) = sum of c_j z^j, (26-4). */
#ifndef MS_POLYNOMIAL_H
#define MS_POLYNOMIAL_H

#include "core/complex_math.h"

#include <modster/map.h>

typedef struct ms_polynomial {
    int order; /* c[order] is not 0 */
    double complex c[MODSTER_MAX_ORDER + 1];
} ms_polynomial;

/* Returns f(z) and sets *slope to f'(z), (26-12). */
double complex ms_polynomial_at(const ms_polynomial *f, double complex z, double complex *slope);

/* f about z: f(z + h) = sum of term[k] h^k, and size[k] = |term[k]|. */
typedef struct ms_expansion {
    int order;
    double complex term[MODSTER_MAX_ORDER + 1];
    double size[MODSTER_MAX_ORDER + 1];
} ms_expansion;

void ms_polynomial_expand(const ms_polynomial *f, double complex z, ms_expansion *expansion);

/* Writes the order - 1 zeros of f'. Returns false if they did not settle. */
bool ms_polynomial_critical_points(const ms_polynomial *f, double complex *z);

/* Turns the values c at n real nodes into the coefficients of the polynomial through them. */
void ms_interpolate(int n, const double *node, double *c);

#endif
