/* Part of a raster in memory, perhaps thinned, and in tiles so that a corridor costs little. */
#ifndef MS_TERRAIN_GRID_H
#define MS_TERRAIN_GRID_H

#include "geometry/point_set.h"
#include "input/raster.h"

#define MS_TILE 64

typedef struct ms_tile {
    float value[MS_TILE * MS_TILE]; /* NaN where there is none */
    bool filled[MS_TILE * MS_TILE];
    bool zero[MS_TILE * MS_TILE]; /* one of the raster's values in it is 0 */
} ms_tile;

/* Each of its cells is the mean of `stride` x `stride` of the raster's. */
typedef struct ms_grid {
    int left, top, right, bottom; /* its window, in the raster's cells */
    int stride;
    int step;          /* only one of each `step` x `step` of the raster's cells is read */
    int width, height; /* in its own cells */
    int tiles_across, tiles_down;
    size_t tile_count; /* that it holds */
    bool wraps;        /* its first column follows its last round the globe */
    ms_tile **tiles;   /* null where it holds none */
    double cell_size;  /* of the raster, near the region, in metres */
} ms_grid;

void ms_grid_free(ms_grid *grid);

/* Null outside the grid's tiles. Sets *index to the cell's place in the tile. */
ms_tile *ms_grid_cell(const ms_grid *grid, int column, int row, int *index);

/* The centre of one of its cells, in the raster's columns or rows. */
static inline double ms_grid_centre(const ms_grid *grid, int first, int cell) {
    return first + (cell + 0.5) * grid->stride;
}

typedef struct ms_lookup {
    bool held;   /* the grid has tiles there */
    bool filled; /* the nearest cell was a void */
    double value;
    bool zero_void; /* it has no value because zeros were taken for voids */
} ms_lookup;

/* Bilinear, at a column and row of the raster. The outer half of an edge's cells is level. */
ms_lookup ms_grid_at(const ms_grid *grid, double column, double row);

/*
 * Fills each void from its rim inwards, by `depth` cells at most, and adds the cells to `filled`,
 * as columns and rows of the raster. Returns false if memory ran out.
 */
bool ms_grid_fill_voids(ms_grid *grid, int depth, ms_point_set *filled);

/* Turns points from columns and rows into longitudes and latitudes, and drops any that fail. */
void ms_place_points(ms_raster *raster, ms_point_set *points);

#endif
