/* Which of a raster's cells are wanted, and how much they must be thinned. */
#ifndef MS_TERRAIN_GRID_PLAN_H
#define MS_TERRAIN_GRID_PLAN_H

#include "terrain/grid.h"
#include "terrain/vicinity.h"

typedef enum ms_grid_part { MS_NEAR, MS_FAR, MS_NEAR_AND_FAR } ms_grid_part;

/*
 * Lays out the finest grid of at most `most_cells` cells that holds a part of the vicinity. It
 * has no tiles if the raster lies elsewhere. Returns false if memory ran out; free it even then.
 */
bool ms_grid_plan(const ms_vicinity *around, ms_raster *raster, ms_grid_part part,
                  double most_cells, ms_grid *grid);

/* The same for the cells within `reach` of a column and row. If it is thinned, it is so roughly. */
bool ms_grid_plan_window(const ms_raster *raster, double column, double row, double reach,
                         double most_cells, ms_grid *grid);

#endif
