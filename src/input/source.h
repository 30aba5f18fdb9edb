/* Opening a vector source with GDAL. */
#ifndef MS_INPUT_SOURCE_H
#define MS_INPUT_SOURCE_H

#include "engines/gdal.h"
#include "input/table/csv.h"

typedef struct ms_source {
    GDALDatasetH dataset; /* null if it is a raster */
    char *copy;           /* the folder in memory that holds a rewritten text, or null */
    ms_paths lists;       /* see ms_set_positions_aside() */
    bool is_table;
    ms_table_habits habits;
} ms_source;

/*
 * `crs` holds what the request gave, if anything; a table may have a .prj file that fills it. Close
 * the source even after a failure.
 */
modster_status ms_source_open(const ms_read_request *request, ms_file_crs *crs, ms_source *source);
void ms_source_close(ms_source *source);

/* Whether the driver's short name is this one, in any case. */
bool ms_source_is(const ms_source *source, const char *driver);

#endif
