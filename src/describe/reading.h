/* A map's position, scale and convergence at one place. */
#ifndef MS_DESCRIBE_READING_H
#define MS_DESCRIBE_READING_H

#include "describe/places.h"
#include "measure/tissot.h"

typedef struct ms_point_reading {
    double lon, lat, height; /* as the place has them */
    double xy[2];            /* in the CRS's own units and axes */
    ms_tissot scale;
    double elevation;  /* the factor R / (R + h); NaN if the place has no height */
    const char *error; /* null, or a constant that says why it lacks some of these */
    bool failed;       /* it has no scale */
} ms_point_reading;

ms_point_reading ms_read_at(const modster_crs *crs, const ms_place *place);

/* How many decimals to print. A scale from differences is good to fewer than one from a formula. */
int ms_position_decimals(const modster_crs *crs);
int ms_scale_decimals(const modster_crs *crs);

#endif
