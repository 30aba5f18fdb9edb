/* The standard projection that goes with a grid: one that lies close to the map all over an area.
 */
#ifndef MS_NEAREST_STANDARD_H
#define MS_NEAREST_STANDARD_H

#include "export/area.h"

/*
 * A PROJ string in metres, on the CRS's figure, with rounded parameters; free it with free(). The
 * area must have bounds, and needed points.
 */
modster_status ms_nearest_standard(const modster_crs *crs, const ms_area *area,
                                   const modster_settings *settings, char **definition);

#endif
