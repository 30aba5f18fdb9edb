/* Reading a raster in windows, and thinning each into a grid's tiles. */
#ifndef MS_TERRAIN_GRID_READ_H
#define MS_TERRAIN_GRID_READ_H

#include "terrain/grid.h"
#include "terrain/vicinity.h"

/* What to make of the raster's values. */
typedef struct ms_reading {
    const char *stage;
    float low, high; /* a value outside these is absurd, and counts as none */
    bool none_is_zero;
    ms_point_set *peaks;  /* null, or takes the highest and lowest cells of each small patch */
    ms_point_set *absurd; /* null, or takes one such cell in each patch */
} ms_reading;

/* Call it inside an ms_gdal_scope. The points are in longitude and latitude. */
modster_status ms_grid_read(const ms_vicinity *around, ms_raster *raster, const ms_reading *reading,
                            ms_grid *grid);

/* A grid that follows single points about a raster. Start from zeros. */
typedef struct ms_window {
    double column, row, reach;
} ms_window;

/* Whether the grid that was last read for the window serves at a column and row. */
bool ms_window_serves(const ms_window *window, double column, double row);

/* Replaces the grid with the raster's own cells round a column and row, or all of a small raster.
 */
modster_status ms_window_read(const ms_vicinity *around, ms_raster *raster,
                              const ms_reading *reading, double column, double row,
                              ms_window *window, ms_grid *grid);

#endif
