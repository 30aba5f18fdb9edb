/* The CRS of a file's coordinates. */
#ifndef MS_INPUT_FILE_CRS_H
#define MS_INPUT_FILE_CRS_H

#include "crs/datum.h"
#include "engines/gdal.h"

#include <modster/status.h>

#include <stdbool.h>

typedef enum ms_axis_order {
    MS_X_FIRST,    /* longitude or easting first, whatever the CRS says */
    MS_AS_DEFINED, /* in the order of the CRS's axes */
    MS_REVERSED
} ms_axis_order;

typedef struct ms_file_crs {
    char *wkt;    /* null if there is none; free it with free() */
    bool assumed; /* it is only the format's default */
    ms_axis_order order;
    double height_unit;     /* in metres, negative for depths; 0 if it has no third axis */
    double horizontal_unit; /* in metres; 0 if it is not projected */
    bool ellipsoidal;       /* its heights are above the ellipsoid */
    double angle_unit;      /* in degrees; 0 if it is not geographic */
    bool north_first;       /* its first axis is a northing */
    bool x_is_second;   /* the axis that it calls X is the second in GIS programs, as in Poland */
    bool west_positive; /* its longitudes are */
} ms_file_crs;

/* From what GDAL says of a layer or a raster, which may be null. */
modster_status ms_file_crs_of(OGRSpatialReferenceH srs, ms_file_crs *crs);

/* From what a user typed: a definition, a code, or a file that holds one. */
modster_status ms_file_crs_parse(const char *text, ms_file_crs *crs);

/* Whether it says anything of coordinates on the datum's body. GeoJSON says WGS 84 even of Mars. */
bool ms_file_crs_applies(const ms_file_crs *crs, const ms_datum *datum);

/* Whether a coordinate is too large to be an angle, even by mistake. */
static inline bool ms_is_beyond_degrees(double coordinate) {
    return coordinate > 720 || coordinate < -720;
}

#endif
