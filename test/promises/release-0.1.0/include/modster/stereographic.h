/*
 * Results about the plain stereographic: Snyder's chapter 21, and its form as a rotation of unit
 * vectors. Angles are in radians.
 */
#ifndef MODSTER_STEREOGRAPHIC_H
#define MODSTER_STEREOGRAPHIC_H

#include <modster/map.h>

/* A circle about x, y; or, where radius is HUGE_VAL, the line through x, y along dx, dy. */
typedef struct modster_circle {
    double x, y, radius;
    double dx, dy; /* a unit vector for a line, else 0, 0 */
} modster_circle;

/*
 * The curve on which a meridian or a parallel lies, (21-16) to (21-20), on sphere or ellipsoid.
 * A pole is a circle of radius 0. Both fail with MODSTER_INVALID_PARAMETER unless params->order is
 * 0, with MODSTER_INVALID_POINT on a bad angle, and with MODSTER_OUTSIDE_DOMAIN for the pole that
 * a polar map cannot show.
 */
MODSTER_API modster_status modster_meridian_circle(const modster_params *params, double lon,
                                                   modster_circle *circle);
MODSTER_API modster_status modster_parallel_circle(const modster_params *params, double lat,
                                                   modster_circle *circle);

typedef enum modster_area {
    MODSTER_APPARENT_AREA = 0, /* on the map, (21-22) */
    MODSTER_TRUE_AREA = 1      /* on the sphere, (21-23) */
} modster_area;

/*
 * For a map of the sphere out to the angular distance beta, in (0, pi): the distance c of the
 * circle of true scale that makes the squared scale error least, (21-21), and the k_0 that puts it
 * there.
 */
MODSTER_API modster_status modster_standard_circle(double beta, modster_area area, double *c,
                                                   double *k_0);

/*
 * The two ways to state a polar map's scale, (21-35). As in PROJ, the sign of lat_ts is ignored,
 * and the result is never negative; so k_0 must lie between its value for the equator and 1.
 */
MODSTER_API modster_status modster_k0_from_lat_ts(double es, double lat_ts, double *k_0);
MODSTER_API modster_status modster_lat_ts_from_k0(double es, double k_0, double *lat_ts);

/*
 * Its rows are the unit vectors north, east and down at the centre, in geocentric axes: x to
 * longitude 0, y to 90 degrees east, z to the north pole.
 */
typedef struct modster_rotation {
    double row[3][3];
} modster_rotation;

MODSTER_API modster_status modster_rotation_at(double lon_0, double lat_0,
                                               modster_rotation *rotation);

/*
 * Between geocentric unit vectors and the plane that touches a sphere of the given radius. A vector
 * whose length is not 1 within 1e-6 is MODSTER_INVALID_POINT; the antipode is
 * MODSTER_OUTSIDE_DOMAIN. On failure the results are HUGE_VAL.
 */
MODSTER_API modster_status modster_vector_forward(const modster_rotation *rotation, double radius,
                                                  const double vector[3], double *east,
                                                  double *north);
MODSTER_API modster_status modster_vector_inverse(const modster_rotation *rotation, double radius,
                                                  double east, double north, double vector[3]);

#endif
