/* LandXML's points, parcels and surfaces, as a text for the table reader. GDAL has no driver for
 * it. */
#ifndef MS_INPUT_LANDXML_H
#define MS_INPUT_LANDXML_H

#include "input/request.h"
#include "input/text.h"

bool ms_is_landxml(const char *text);

/*
 * Replaces the text with a table of the layer "parcels", "points" or "surface", in the unit of the
 * CRS. That is taken from the file, unless `crs` holds one. *height_unit is that of the Z values.
 */
modster_status ms_landxml_to_table(const ms_read_request *request, ms_text *text, ms_file_crs *crs,
                                   double *height_unit);

#endif
