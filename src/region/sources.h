/* The parts of a region that come in a CRS of their own. Call these inside an ms_gdal_scope. */
#ifndef MS_SOURCES_H
#define MS_SOURCES_H

#include "input/shapes.h"
#include "region/region.h"

/*
 * Adds a source's shapes, or a raster's footprint, to the region; the first sets its datum and its
 * name. Z values become metres. If `crs` is not null, it takes over the source's CRS, and the
 * region takes over its attributes.
 */
modster_status ms_add_source(const ms_read_request *request, const modster_region_options *options,
                             modster_region *region, ms_file_crs *crs);

/* The same for the setting "bbox", in the request's CRS. */
modster_status ms_add_box(const ms_read_request *request, const modster_region_options *options,
                          modster_region *region);

/* Four angles from the setting "bbox", in degrees. *spelled says that they are no bare numbers. */
modster_status ms_setting_box(const modster_settings *settings, modster_bounds *box, bool *spelled);

#endif
