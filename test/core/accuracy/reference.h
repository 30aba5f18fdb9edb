/*
 * Snyder's equations as printed, in quadruple precision: the independent reference for the tests.
 * It shares no code or method with the library.
 */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <modster/map.h>

/* As a base, this asks for the double stereographic, which is EPSG's method 9809. */
#define REFERENCE_STEREA ((modster_base)3)

#ifdef __cplusplus
extern "C" {
#endif

/*
 * How far x, y is from where the point belongs, as a distance on the ground in units of a. That
 * judges either direction. The point alone may be in degrees.
 */
double reference_error(const modster_params *params, double lon, double lat, double x, double y,
                       bool degrees);

/* The position, rounded; and the scale and convergence, by differences. */
void reference_point(const modster_params *params, double lon, double lat, double *x, double *y);
void reference_factors(const modster_params *params, double lon, double lat, double *scale,
                       double *convergence);

/* k_0 for a latitude of true scale, by (21-35). */
double reference_k0(double es, double lat_ts);

#ifdef __cplusplus
}
#endif

#endif
