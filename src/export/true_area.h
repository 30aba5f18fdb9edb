/*
 * A CRS does not say what region it was made for. Its area of use is only a box, and a PROJ string
 * has not even that. But the map itself shows it: there, its scale is nearly true and nearly even.
 */
#ifndef MS_TRUE_AREA_H
#define MS_TRUE_AREA_H

#include "export/area.h"
#include "export/stock/map_parts.h"

/*
 * Adds a grid over the CRS's area of use and a little more. If the area has no region, the points
 * at which the map is nearly true are needed or welcome; and if it has no bounds, it gets theirs.
 */
modster_status ms_add_true_area(const modster_crs *crs, const ms_map_parts *parts, ms_area *area);

#endif
