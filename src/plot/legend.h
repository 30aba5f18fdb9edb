#ifndef MS_PLOT_LEGEND_H
#define MS_PLOT_LEGEND_H

#include "plot/canvas.h"
#include "plot/levels.h"

/* The bar of tints, from x = 0, with an arrowhead at an open end. Returns the y below it. */
double ms_draw_legend(ms_canvas *canvas, const ms_levels *levels, double top, double width);

#endif
