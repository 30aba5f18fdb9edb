/* From a file's coordinates to radians. Call these inside an ms_gdal_scope. */
#ifndef MS_READ_LOCATE_H
#define MS_READ_LOCATE_H

#include "input/shapes.h"
#include "region/region.h"

/* Sets the region's datum and frame: from the options, or else from the CRS of its first source. */
modster_status ms_choose_datum(modster_region *region, const ms_file_crs *crs,
                               const modster_region_options *options);

/* Turns the shapes' paths into longitudes and latitudes in the region's frame. */
modster_status ms_locate(const ms_request *request, const modster_region *region,
                         ms_shapes *shapes);

#endif
