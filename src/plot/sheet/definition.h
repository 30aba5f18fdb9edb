/* The part of a sheet from which a map can be entered into other software. */
#ifndef MS_PLOT_SHEET_DEFINITION_H
#define MS_PLOT_SHEET_DEFINITION_H

#include "plot/canvas.h"

#include <modster/region.h>

/* `bounds` stand for the area of use, if the CRS states none. */
void ms_write_definition(ms_canvas *page, const modster_crs *crs, modster_bounds bounds);

#endif
