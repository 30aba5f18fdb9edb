/* The region's rings, lines and points. What is too thin to show a tint is drawn in its colour. */
#ifndef MS_PLOT_REGION_LAYER_H
#define MS_PLOT_REGION_LAYER_H

#include "plot/panel.h"

void ms_draw_region(ms_panel *panel);

#endif
