/*
 * The two cylindrical bases. Both start as Mercator's lambda + i psi, which gstmerc then turns on
 * its side. The functions fail by giving NaN.
 */
#ifndef MS_CYLINDER_H
#define MS_CYLINDER_H

#include "core/complex_math.h"
#include "core/conformal.h"

#include <modster/map.h>

/* f(from + t) = to + t (c_0 + c_1 t + ...), to the last bit while |t| < reach. */
typedef struct ms_shortcut {
    double from, to, reach, c[14];
} ms_shortcut;

typedef struct ms_cylinder {
    modster_base base;
    double origin;              /* what is taken off psi: psi_0 for merc, else 0 */
    ms_shortcut to_psi, to_phi; /* between phi and psi - origin, near the centre */
    /* Gauss's sphere has longitude n lambda and isometric latitude n psi + c. */
    double n, c;
    double radius; /* of that sphere, over a */
    double phi_c;  /* the centre's latitude on it */
} ms_cylinder;

void ms_cylinder_init(ms_cylinder *cylinder, modster_base base, double es, double phi_0);

/* From the conformal sphere and back, anywhere. The inverse returns lambda. */
double complex ms_mercator_forward(const ms_cylinder *cylinder, double lambda, ms_direction chi);
double ms_mercator_inverse(const ms_cylinder *cylinder, double complex z, ms_direction *chi);

/* From Mercator's plane to Gauss-Schreiber's, and back. */
double complex ms_transverse_forward(const ms_cylinder *cylinder, double complex z);
double complex ms_transverse_inverse(const ms_cylinder *cylinder, double complex z);

/* dz / d(lambda + i psi), over cos chi: the scale and the turn from the conformal sphere. */
double complex ms_cylinder_slope(const ms_cylinder *cylinder, double lambda, ms_direction chi);

#endif
