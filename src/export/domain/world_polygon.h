/* From a ring on the globe to polygons as GeoJSON wants them, cut at the antimeridian. */
#ifndef MS_WORLD_POLYGON_H
#define MS_WORLD_POLYGON_H

#include "engines/gdal.h"

#include <stdbool.h>

/* Whether a closed line does, in its own plane. */
bool ms_runs_clockwise(OGRGeometryH ring);

/*
 * The part of the world on the left of a closed line, whose longitudes, in degrees, run on. The
 * line is rounded a little. The caller destroys the result, which is null on failure.
 */
OGRGeometryH ms_world_inside(OGRGeometryH ring);

/* Applies one of OGR's set operations, and destroys both operands. Null for either gives null. */
OGRGeometryH ms_combine(OGRGeometryH (*operation)(OGRGeometryH, OGRGeometryH), OGRGeometryH a,
                        OGRGeometryH b);

#endif
