#ifndef MS_ANGLE_H
#define MS_ANGLE_H

#include <math.h>
#include <stdbool.h>

#define MS_DEGREE (M_PI / 180)

/* A point this near a singularity, in radians, is refused: 0.6 mm on the Earth. */
#define MS_HAIR 1e-10

/* The largest longitude taken, in radians. */
#define MS_MAX_LONGITUDE 10.0

/* A longitude below this in size is not wrapped: it is at most a rounding past the antimeridian. */
#define MS_WRAPPED (M_PI + 1e-12)

static inline bool ms_is_latitude(double phi) {
    return islessequal(fabs(phi), M_PI_2);
}

static inline bool ms_is_pole(double phi) {
    return M_PI_2 - fabs(phi) < MS_HAIR;
}

#endif
