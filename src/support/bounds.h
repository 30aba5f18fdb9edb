/* Boxes of longitude and latitude, which may cross the antimeridian. */
#ifndef MS_SUPPORT_BOUNDS_H
#define MS_SUPPORT_BOUNDS_H

#include <modster/region.h>

#include <math.h>

/* In radians. */
static inline double ms_bounds_width(const modster_bounds *box) {
    return box->east - box->west + (box->east < box->west ? 2 * M_PI : 0);
}

#endif
