/*
 * The conformal latitude chi of (3-1), as a direction and not an angle.
 *
 * With s = sin phi and eta = e atanh(e s), the isometric latitude is atanh(s) - eta, and so
 *
 *     (cos chi, sin chi, 1)  is parallel to  (cos phi, s (1 + p), 1 + d),
 *     1 + p = cosh eta - sinh eta / s,       1 + d = cosh eta - s sinh eta.
 *
 * The other way, with S = sin chi,
 *
 *     tan phi = tan chi (1 + g),             1 + g = cosh eta + sinh eta / S.
 *
 * p, d and g are even, smooth from pole to pole and of the size of e^2. Short polynomials in s^2
 * or S^2 therefore give them to the last bit, unless the body is very flat.
 */
#ifndef MS_CONFORMAL_H
#define MS_CONFORMAL_H

#include <stdbool.h>

#define MS_MAX_TERMS 12

typedef struct ms_ellipsoid {
    double es, e;
    bool exact; /* too flat for the polynomials */
    int terms;  /* even; 0 on a sphere */
    double p[MS_MAX_TERMS], d[MS_MAX_TERMS], g[MS_MAX_TERMS];
} ms_ellipsoid;

/* cos chi and sin chi, both times length. */
typedef struct ms_direction {
    double cos, sin, length;
} ms_direction;

void ms_ellipsoid_init(ms_ellipsoid *ellipsoid, double es);

/* p and d at s, from their definitions. */
void ms_conformal_terms(double e, double s, double *p, double *d);

/* g at S, from its definition; NaN if the iteration fails. */
double ms_geodetic_term(double e, double S);

/* chi at phi, from the definitions. */
ms_direction ms_conformal(double e, double phi);

/* cos chi / m of (26-19): the scale from the ellipsoid to the unit conformal sphere. */
double ms_conformal_scale(double e, double phi);

#endif
