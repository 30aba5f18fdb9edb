/* Single points from any source, one at a time, so that a long table needs little memory. */
#ifndef MS_INPUT_POINTS_H
#define MS_INPUT_POINTS_H

#include "input/request.h"
#include "input/transform.h"

typedef struct ms_point {
    double lon, lat; /* in degrees; NaN if its coordinates lie outside their CRS's domain */
    bool as_written; /* they are in the map's own terms, and their range is not checked */
    double height;   /* in metres, or MS_NO_HEIGHT; NaN if it has none */
    const char *name, *description; /* null or empty if it has none */
    const char *fault;              /* null, or a sentence saying why a row is no point */
} ms_point;

/* Takes a point's lon and lat for coordinates in a file's CRS, and turns them into degrees. */
void ms_locate_point(ms_transform *transform, ms_point *point);

typedef modster_status ms_point_reader(const ms_point *point, void *data);

/*
 * Calls the reader for each point, until it fails. Points that have a CRS are transformed to the
 * datum. The request must have a grid. Call it inside an ms_gdal_scope.
 */
modster_status ms_read_points(const ms_read_request *request, const ms_datum *datum,
                              ms_point_reader *reader, void *data);

#endif
