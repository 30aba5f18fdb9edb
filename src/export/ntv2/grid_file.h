/* A grid of shifts as a file. */
#ifndef MS_EXPORT_NTV2_GRID_FILE_H
#define MS_EXPORT_NTV2_GRID_FILE_H

#include "export/ntv2/grid.h"

#include <stdio.h>

/* Writes it as NTv2. The caller must check the stream for errors. */
modster_status ms_ntv2_write(const modster_crs *crs, const ms_ntv2_grid *grid,
                             const modster_settings *settings, FILE *file);

#endif
