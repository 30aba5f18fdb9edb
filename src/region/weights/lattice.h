/* Small cells of longitude and latitude over a region, into which polygons are cut. */
#ifndef MS_LATTICE_H
#define MS_LATTICE_H

#include "geometry/spots.h"
#include "terrain/vicinity.h"

/* Angles are in radians. */
typedef struct ms_lattice {
    double es;
    modster_bounds box; /* east is greater than west, by a turn at most */
    double step;        /* no cell is longer, on the unit sphere */
    int columns, rows;
    double width, height; /* of a cell */
} ms_lattice;

ms_lattice ms_lattice_over(const ms_vicinity *around);

/* Longitudes may be in any turn of the globe. */
bool ms_lattice_meets_box(const ms_lattice *lattice, modster_bounds box);

/* Whether the box of any of a feature's polygons does. */
bool ms_lattice_meets(const ms_lattice *lattice, const ms_paths *feature);

/*
 * Adds the part of each of a feature's polygons in each cell to `pieces`, as its centroid and its
 * area. Returns the area of them all, on the lattice or off it; 0 if they are no more than lines.
 * Areas are on the ellipsoid, in a unit of their own.
 */
double ms_lattice_cut(const ms_lattice *lattice, const ms_paths *feature, ms_spots *pieces);

#endif
