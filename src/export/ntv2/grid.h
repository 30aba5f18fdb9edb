/*
 * A grid of shifts, from the longitudes and latitudes that a standard projection takes to the true
 * ones. Its nodes are a lattice, of which only the tiles that cover the area are kept.
 */
#ifndef MS_NTV2_GRID_H
#define MS_NTV2_GRID_H

#include "core/complex_math.h"
#include "export/area.h"

#define MS_MAX_TILES 64

typedef struct ms_ntv2_grid {
    const modster_map *map;
    PJ *standard;                          /* the standard projection, from radians to metres */
    double west, south;                    /* this and all other angles are in seconds of arc */
    double size[2];                        /* of a tile, eastward and northward */
    double step[2];                        /* between nodes */
    int tiles;                             /* along each side */
    int cells[2];                          /* along a tile's sides */
    bool kept[MS_MAX_TILES][MS_MAX_TILES]; /* by row and column */
    double greatest_shift, tolerance;      /* in metres */
} ms_ntv2_grid;

/* East and north, at a point that the standard projection takes; NaN if there is none. */
double complex ms_ntv2_shift(const ms_ntv2_grid *grid, double lon, double lat);

/*
 * Lays out a grid whose map and standard projection are set, so that interpolation loses about
 * that share of the area's tolerance. Fails with MODSTER_NO_SOLUTION if it would hold a pole or
 * leave the domain, or be too large.
 */
modster_status ms_ntv2_plan(const modster_crs *crs, const ms_area *area, double share,
                            ms_ntv2_grid *grid);

#endif
