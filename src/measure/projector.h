/* Any projected CRS as positions and scales at the points of one geographic CRS. */
#ifndef MS_MEASURE_PROJECTOR_H
#define MS_MEASURE_PROJECTOR_H

#include <modster/crs.h>
#include <modster/region.h>

/* It borrows the CRS and the region. One thread at a time may use it and its CRS. */
typedef struct ms_projector ms_projector;

/*
 * Longitudes and latitudes are in radians, and are those of the region's paths; if the region is
 * null, they are on the CRS's own datum, from Greenwich. Fails with MODSTER_BAD_CRS.
 */
modster_status ms_projector_create(const modster_crs *crs, const modster_region *region,
                                   ms_projector **projector);

/* Whether the region is on another datum, for which PROJ knows no shift to the CRS's. */
bool ms_projector_lacks_shift(const ms_projector *projector);

/* Takes null too. */
void ms_projector_destroy(ms_projector *projector);

/*
 * Arrays, in place, to and from metres east and north, whatever the CRS's own units and axes. A
 * point that fails becomes HUGE_VAL, HUGE_VAL. Both return how many failed.
 */
size_t ms_projector_forward(ms_projector *projector, size_t count, double *lon_to_x,
                            double *lat_to_y);
size_t ms_projector_inverse(ms_projector *projector, size_t count, double *x_to_lon,
                            double *y_to_lat);

/*
 * The least and the greatest scale at each point, against the ellipsoid: the semi-axes of Tissot's
 * ellipse, which are equal on a conformal map. They are NaN where a point fails. Returns how many
 * failed.
 */
size_t ms_projector_scales(ms_projector *projector, size_t count, const double *lon,
                           const double *lat, double *least, double *greatest);

#endif
