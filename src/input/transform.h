/* Between a file's horizontal coordinates and the longitudes and latitudes of a region. */
#ifndef MS_INPUT_TRANSFORM_H
#define MS_INPUT_TRANSFORM_H

#include "engines/proj_context.h"
#include "input/file_crs.h"

#include <modster/region.h>

/* One thread at a time may use it. */
typedef struct ms_transform {
    ms_context *context;
    PJ *operation;   /* null if the file's coordinates are the region's degrees already */
    bool swap_file;  /* the file's order is not that of its CRS's axes */
    bool swap_frame; /* the region's CRS has latitude first */
    /* If the file has longitudes and latitudes: */
    bool flat, latitude_first;
    double degrees_east; /* in one unit of its longitude */
    modster_bounds area; /* of use of its CRS, in degrees; the world if there is none */
} ms_transform;

/*
 * `frame` is the WKT of an ms_datum. A file with no CRS is taken to be in its degrees. Free the
 * transform even after a failure.
 */
modster_status ms_transform_create(const ms_file_crs *crs, const char *frame, ms_transform *t);

/* The same to the CRS's own datum. It must have a WKT. */
modster_status ms_transform_to_own_datum(const ms_file_crs *crs, ms_transform *t);
void ms_transform_free(ms_transform *t);

/* In place, to and from radians. A point that fails is left not finite. */
void ms_transform_to_region(ms_transform *t, size_t count, double *x, double *y);
void ms_transform_to_file(ms_transform *t, size_t count, double *x, double *y);

/* How far a place lies outside an area, all in degrees; not positive inside. */
double ms_degrees_outside(const modster_bounds *area, double lon, double lat);

/* The same for a point of the file, and its CRS's area of use. */
double ms_degrees_astray(ms_transform *t, double x, double y);

#endif
