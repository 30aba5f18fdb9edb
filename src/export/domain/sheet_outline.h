/* The outline of a map's domain in the plane of z, before the base map's own edges are heeded. */
#ifndef MS_SHEET_OUTLINE_H
#define MS_SHEET_OUTLINE_H

#include "engines/gdal.h"
#include "export/stock/map_parts.h"

/* An outline keeps this far from a cut or the radius, as a share of the distance from the centre.
 */
#define MS_GAP 2e-3

/*
 * A polygon that holds nearly all of the principal sheet that is within the map's radius, and
 * within |z| = `farthest`. The caller destroys it. Null if the sheet's edge cannot be followed.
 */
OGRGeometryH ms_sheet_outline(const ms_map_parts *parts, double farthest);

#endif
