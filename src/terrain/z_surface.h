/*
 * A surface through a region's own Z values. Beside a line, it has the height of the line's nearest
 * point. Polygons and points are joined in Delaunay triangles, and outside those the nearest edge
 * gives the height.
 */
#ifndef MS_TERRAIN_Z_SURFACE_H
#define MS_TERRAIN_Z_SURFACE_H

#include "geometry/chart.h"

typedef struct ms_z_surface ms_z_surface;

/* Every vertex must have a Z. Call it inside an ms_gdal_scope. Null if memory ran out. */
ms_z_surface *ms_z_surface_create(const ms_paths *paths, const ms_chart *chart);
void ms_z_surface_destroy(ms_z_surface *surface);

double ms_z_surface_at(ms_z_surface *surface, double lon, double lat);

#endif
