#ifndef MS_READ_LOCATE_H
#define MS_READ_LOCATE_H

#include "region/region.h"

/*
 * Chooses the region's datum, and turns its paths from the source's coordinates into radians on it.
 * source_crs is null if the source names none; `assumed` says that it is only a format's default.
 */
modster_status ms_locate(modster_region *region, const char *source_crs, bool assumed,
                         const modster_region_options *options);

#endif
