/* What is asked of a vector source, and the geometry that it gives, in its own coordinates. */
#ifndef MS_INPUT_SHAPES_H
#define MS_INPUT_SHAPES_H

#include "engines/gdal_scope.h"
#include "geometry/paths.h"
#include "input/file_crs.h"

/* What files commonly hold in place of a height that they lack, whatever their unit. */
#define MS_NO_HEIGHT (-9999)

typedef struct ms_read_request {
    const char *source;      /* a path, "-", or GeoJSON itself */
    const char *crs;         /* overrides the source's own */
    const char *crs_setting; /* the name of the setting that gives it, for messages */
    const char *layer, *where, *geometry_column;
    bool wants_z, wants_weights;
    double height_unit; /* in metres, in place of the one that the source names; or 0 */
    const char *weight_field;
    const char *stage; /* for progress */
    const modster_settings *settings;
    ms_gdal_scope *gdal;
} ms_read_request;

typedef struct ms_shapes {
    bool is_raster; /* then it has nothing but its name, and a CRS that the request gave */
    char *name;
    ms_paths paths;
    ms_file_crs crs;
    bool z_in_metres; /* a table named their unit, and they have been converted */
    size_t feature_count;
    double *weights;    /* of each feature, if they were wanted */
    char *weight_field; /* where they came from; null if each feature counts as 1 */
} ms_shapes;

void ms_shapes_free(ms_shapes *shapes);

/* Whether a source is GeoJSON itself, and not the name of a file. */
bool ms_is_inline(const char *source);

/* A source as a message should name it. */
const char *ms_source_label(const char *source);

/* Puts the source's label before the message of a MODSTER_BAD_REGION. Returns the status. */
modster_status ms_blame_source(modster_status status, const char *source);

/* Replaces *name with a copy in UTF-8 with no control characters, unless the new one is empty. */
void ms_rename(char **name, const char *new_name);

/* The metres in a unit of height: the user's, the file's own, or else 1, with a warning if in
 * doubt. */
double ms_height_unit(double given, double own, const ms_file_crs *crs, const char *source,
                      const modster_settings *settings);

#endif
