/*
 * All that is known of a sheet away from the origin. It grows as points ask for it. Threads share
 * it without locks, and no result depends on which points came before.
 *
 * A square grid of charts lies over a map's own region, where the kernels find theirs with two
 * roundings. The wedges serve every other point, and the grid's cells that a cut crosses.
 */
#ifndef MS_ATLAS_H
#define MS_ATLAS_H

#include "core/wedges.h"

/* The cell i, j is centred on w = step (i + j I), for |i| and |j| up to MS_GRID_REACH. */
#define MS_GRID_REACH 24
#define MS_GRID_SIDE (2 * MS_GRID_REACH + 1)
#define MS_GRID_CELLS (MS_GRID_SIDE * MS_GRID_SIDE)

/* The index of the cell i, j is MS_GRID_ORIGIN + i + MS_GRID_SIDE j. */
#define MS_GRID_ORIGIN (MS_GRID_REACH * (MS_GRID_SIDE + 1))

typedef struct ms_atlas {
    double step, inverse_step; /* step is each cell's unit too */
    /* A cell that is not sound has a series of NaN. So has the last, for what is off the grid. */
    ms_atlas_chart *_Atomic cell[MS_GRID_CELLS + 1];
    ms_wedges wedges;
    ms_cuts cuts;
    ms_shelf shelf;
} ms_atlas;

/* f must be of order 2 or more, and outlive the atlas. Null if memory ran out. */
ms_atlas *ms_atlas_create(const ms_polynomial *f);

/* Takes null too. */
void ms_atlas_destroy(ms_atlas *atlas);

const ms_atlas_chart *ms_atlas_make_cell(ms_atlas *atlas, int index);

static inline const ms_atlas_chart *ms_atlas_cell(ms_atlas *atlas, int index) {
    const ms_atlas_chart *chart = atlas->cell[index];
    return __builtin_expect(chart != NULL, 1) ? chart : ms_atlas_make_cell(atlas, index);
}

#endif
