/* From a CRS's definition to something that runs. */
#ifndef MS_CRS_PREPARE_H
#define MS_CRS_PREPARE_H

#include "crs/crs.h"

/*
 * From the definition and the object, sets the CRS's figure, unit and axes, and its map or its
 * projection. Messages call it `shown`.
 */
modster_status ms_projection_prepare(modster_crs *crs, const char *shown);

#endif
