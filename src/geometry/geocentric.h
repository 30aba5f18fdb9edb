/* Points of an ellipsoid, in space. */
#ifndef MS_GEOMETRY_GEOCENTRIC_H
#define MS_GEOMETRY_GEOCENTRIC_H

#include <math.h>

static inline void ms_geocentric(double a, double es, double lon, double lat, double xyz[3]) {
    double sine = sin(lat), N = a / sqrt(1 - es * sine * sine);
    xyz[0] = N * cos(lat) * cos(lon);
    xyz[1] = N * cos(lat) * sin(lon);
    xyz[2] = N * (1 - es) * sine;
}

/* The straight distance between two of them. */
static inline double ms_chord(const double from[3], const double to[3]) {
    double x = to[0] - from[0], y = to[1] - from[1], z = to[2] - from[2];
    return sqrt(x * x + y * y + z * z);
}

#endif
