/* From the settings to the outline, the heights and the weights. */
#ifndef MS_REGION_OPEN_H
#define MS_REGION_OPEN_H

#include "region/region.h"

/* As modster_region_open(), which also checks that the heights cover the region. The fields, which
 * may be null, are those of an ms_read_request. */
modster_status ms_region_open(const modster_settings *settings, const char *const *fields,
                              modster_region **region);

/* Gives a region that was made in another way any heights and weights that the settings name. */
modster_status ms_region_add_ground(const modster_settings *settings, modster_region *region);

#endif
