/* Opening a vector source: a table with our reader, and all else with GDAL. */
#ifndef MS_INPUT_SOURCE_H
#define MS_INPUT_SOURCE_H

#include "geometry/paths.h"
#include "input/table/table.h"

typedef struct ms_source {
    const ms_read_request *request;
    GDALDatasetH dataset; /* null for a raster, and for a table of single points, which streams */
    ms_file_crs crs;      /* from the request or a file beside it, until ms_source_take_crs() */
    char *copy;           /* the folder in memory that holds a rewritten text, or null */
    ms_paths lists;       /* see ms_set_positions_aside() */
    bool is_table;
    bool took_layer;    /* the request's layer was chosen in making the table */
    double height_unit; /* in metres, if the format states that of its shapes' Z values; else 0 */
    ms_text text;
    ms_table table;
} ms_source;

/* The source must stay where it is. Close it even after a failure. */
modster_status ms_source_open(const ms_read_request *request, ms_source *source);
void ms_source_close(ms_source *source);

/* Unless it has a CRS already, gives it the one that GDAL has for a layer, which may be null. */
modster_status ms_source_take_crs(ms_source *source, OGRSpatialReferenceH srs);

/* Whether the driver's short name is this one, in any case. */
bool ms_source_is(const ms_source *source, const char *driver);

#endif
