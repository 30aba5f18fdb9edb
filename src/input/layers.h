/* A source's layers, its name and its CRS. */
#ifndef MS_INPUT_LAYERS_H
#define MS_INPUT_LAYERS_H

#include "input/shapes.h"

/* Call it inside an ms_gdal_scope. Free the shapes even after a failure. */
modster_status ms_read_shapes(const ms_read_request *request, ms_shapes *shapes);

#endif
