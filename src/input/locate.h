/* From a file's coordinates to radians. Call it inside an ms_gdal_scope. */
#ifndef MS_INPUT_LOCATE_H
#define MS_INPUT_LOCATE_H

#include "input/shapes.h"

/* Turns the shapes' paths into longitudes and latitudes in `frame`, the WKT of a datum. */
modster_status ms_locate(const ms_read_request *request, const ms_datum *datum, const char *frame,
                         ms_shapes *shapes);

#endif
