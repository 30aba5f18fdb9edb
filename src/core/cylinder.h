/* The two cylindrical bases, from the conformal sphere to the plane z. They fail by giving NaN. */
#ifndef MS_CYLINDER_H
#define MS_CYLINDER_H

#include "core/complex_math.h"
#include "core/conformal.h"

#include <modster/map.h>

typedef struct ms_cylinder {
    modster_base base;
    /* Gauss's sphere has longitude n lambda and isometric latitude n psi + c. Mercator: n = 1. */
    double n, c;
    double radius; /* of that sphere, over a */
    double phi_c;  /* the centre's latitude on it */
} ms_cylinder;

void ms_cylinder_init(ms_cylinder *cylinder, modster_base base, double es, double phi_0);

double complex ms_cylinder_forward(const ms_cylinder *cylinder, double lambda, ms_direction chi);

/* Returns lambda. */
double ms_cylinder_inverse(const ms_cylinder *cylinder, double complex z, ms_direction *chi);

/* dz / d(lambda + i psi), over cos chi: the scale and the turn from the conformal sphere. */
double complex ms_cylinder_slope(const ms_cylinder *cylinder, double lambda, ms_direction chi);

#endif
