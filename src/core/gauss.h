/*
 * Gauss's conformal sphere, which fits the ellipsoid best about one latitude. A point has longitude
 * n lambda and isometric latitude n psi + c on it.
 */
#ifndef MS_GAUSS_H
#define MS_GAUSS_H

#include "core/conformal.h"

typedef struct ms_gauss {
    double excess, c;    /* n - 1, and c; both are of the size of e^2 */
    double back_excess;  /* 1 / n - 1 */
    double radius;       /* over a */
    ms_direction centre; /* the latitude of best fit, on the sphere */
} ms_gauss;

ms_gauss ms_gauss_sphere(double es, double phi_0);

#endif
