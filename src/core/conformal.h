/*
 * The conformal latitude chi of (3-1), as a direction and not an angle.
 *
 * With s = sin phi and eta = e atanh(e s), the isometric latitude is atanh(s) - eta, and so
 *
 *     (cos chi, sin chi, 1)  is parallel to  (cos phi, s (1 + p), 1 + d),
 *     1 + p = cosh eta - sinh eta / s,       1 + d = cosh eta - s sinh eta.
 *
 * The kernels need only the tangent of half the colatitude, which is t of (15-9), as a ratio.
 * Taking out its zero and its pole leaves a smooth function q, odd in phi:
 *
 *     t = u / v,     u = (pi/2 - phi) (1 + q),     v = (pi/2 + phi) (1 - q).
 *
 * The other way, with S = sin chi,
 *
 *     tan phi = tan chi (1 + g),             1 + g = cosh eta + sinh eta / S.
 *
 * q / phi and g are even and smooth from pole to pole. Short polynomials in phi^2 or S^2 therefore
 * give them to the last bit, unless the body is very flat.
 */
#ifndef MS_CONFORMAL_H
#define MS_CONFORMAL_H

#include <stdbool.h>

/* The Earth takes the fewer terms. */
enum { MS_FEW_Q_TERMS = 12, MS_MAX_Q_TERMS = 16, MS_FEW_G_TERMS = 6, MS_MAX_G_TERMS = 12 };

typedef struct ms_ellipsoid {
    double es, e;
    bool exact; /* too flat for the polynomials, which then have no terms */
    int q_terms, g_terms;
    double q[MS_MAX_Q_TERMS], g[MS_MAX_G_TERMS];
} ms_ellipsoid;

/* The sine and cosine of half the conformal colatitude, both times a factor from 1 to 4. */
typedef struct ms_half_angle {
    double u, v;
} ms_half_angle;

/* cos chi and sin chi, both times length. */
typedef struct ms_direction {
    double cos, sin, length;
} ms_direction;

void ms_ellipsoid_init(ms_ellipsoid *ellipsoid, double es);

/* g at S, from its definition; NaN if the iteration fails. */
double ms_geodetic_term(double e, double S);

/* chi at phi, from the definitions. */
ms_direction ms_conformal(double e, double phi);

/* The same, but taking the double nearest pi/2 for the pole, as the kernels do. */
ms_direction ms_exact_direction(double e, double phi);
ms_half_angle ms_exact_half_angle(double e, double phi);

/* cos chi / m of (26-19): the scale from the ellipsoid to the unit conformal sphere. */
double ms_conformal_scale(double e, double phi);

#endif
