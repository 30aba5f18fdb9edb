/* What the two cylindrical bases need besides the ellipsoid and Gauss's sphere. */
#ifndef MS_CYLINDER_H
#define MS_CYLINDER_H

#include "core/complex_math.h"
#include "core/gauss.h"

/* f(from + t) = to + t (c_0 + c_1 t + ...), to the last bit while |t| < reach. */
typedef struct ms_shortcut {
    double from, to, reach, c[14];
} ms_shortcut;

typedef struct ms_cylinder {
    double psi_0;               /* Mercator: the centre's isometric latitude */
    ms_shortcut to_psi, to_phi; /* Mercator: between phi and psi - psi_0, near the centre */
    double equator;             /* Gauss-Schreiber: the northing of the equator of Gauss's sphere */
} ms_cylinder;

void ms_mercator_init(ms_cylinder *cylinder, double e, double phi_0);

/* dz / d(lambda + i psi), over cos chi: the scale and the turn from the conformal sphere. */
double complex ms_mercator_slope(ms_direction chi);
double complex ms_transverse_slope(const ms_gauss *gauss, double lambda, ms_direction chi);

#endif
