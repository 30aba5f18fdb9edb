/* All the geometry of a vector source, in its own coordinates. */
#ifndef MS_INPUT_SHAPES_H
#define MS_INPUT_SHAPES_H

#include "geometry/paths.h"
#include "input/request.h"

typedef struct ms_shapes {
    bool is_raster; /* then it has nothing but its name, and a CRS that the request gave */
    char *name;
    ms_paths paths; /* Z values are in metres */
    ms_file_crs crs;
    size_t feature_count;
    double *weights;    /* of each feature, if they were wanted */
    char *weight_field; /* where they came from; null if each feature counts as 1 */
    char **names;       /* of each feature, if weights were wanted; null where it has none */
    char **values;      /* the request's fields, feature by feature; null where one is empty */
    size_t value_count;
} ms_shapes;

/* Call it inside an ms_gdal_scope. Free the shapes even after a failure. */
modster_status ms_read_shapes(const ms_read_request *request, ms_shapes *shapes);
void ms_shapes_free(ms_shapes *shapes);

#endif
