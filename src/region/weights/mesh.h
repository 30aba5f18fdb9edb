/* Small cells of longitude and latitude over a region, into which polygons are cut. */
#ifndef MS_MESH_H
#define MS_MESH_H

#include "geometry/point_set.h"
#include "terrain/vicinity.h"

/* Angles are in radians. */
typedef struct ms_mesh {
    double es;
    modster_bounds box; /* east is greater than west, by a turn at most */
    double step;        /* no cell is longer, on the unit sphere */
    int columns, rows;
    double width, height; /* of a cell */
} ms_mesh;

ms_mesh ms_mesh_over(const ms_vicinity *around);

/* Longitudes may be in any turn of the globe. */
bool ms_mesh_meets_box(const ms_mesh *mesh, modster_bounds box);

/* Whether the box of any of a feature's polygons does. */
bool ms_mesh_meets(const ms_mesh *mesh, const ms_paths *feature);

/*
 * Adds the part of each of a feature's polygons in each cell to `pieces`, as its centroid and its
 * area. Returns the area of them all, on the mesh or off it; 0 if they are no more than lines.
 * Areas are on the ellipsoid, in a unit of their own.
 */
double ms_mesh_cut(const ms_mesh *mesh, const ms_paths *feature, ms_point_set *pieces);

#endif
