/* Running a CRS's projection, whether it is one of our maps or any other of PROJ's. */
#ifndef MS_CRS_PROJECTION_H
#define MS_CRS_PROJECTION_H

#include "crs/crs.h"

/*
 * Arrays, in place, between radians on the CRS's own datum, with longitudes from Greenwich, and
 * metres east and north. A point that fails becomes HUGE_VAL, HUGE_VAL. Both return how many did.
 */
size_t ms_crs_forward(const modster_crs *crs, size_t count, double *lon_to_x, double *lat_to_y);
size_t ms_crs_inverse(const modster_crs *crs, size_t count, double *x_to_lon, double *y_to_lat);

/* The same, but for a pair it runs the projection alone. */
size_t ms_crs_forward_without_grid(const modster_crs *crs, size_t count, double *lon_to_x,
                                   double *lat_to_y);

#endif
