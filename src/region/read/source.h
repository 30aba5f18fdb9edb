/* Opening a vector source with GDAL. */
#ifndef MS_READ_SOURCE_H
#define MS_READ_SOURCE_H

#include "region/outline.h"

#include <gdal.h>

typedef struct ms_source {
    GDALDatasetH dataset;
    char *copy;      /* the folder in memory that holds a rewritten text, or null */
    ms_paths lifted; /* see ms_lift_coordinates() */
} ms_source;

/* Close it even after a failure. */
modster_status ms_source_open(const char *path, ms_source *source);
void ms_source_close(ms_source *source);

/* Whether the driver's short name is this one, in any case. */
bool ms_source_is(const ms_source *source, const char *driver);

#endif
