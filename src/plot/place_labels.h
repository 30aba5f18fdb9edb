/* The check points of a sheet, and the largest places whose names there is room for. */
#ifndef MS_PLOT_PLACE_LABELS_H
#define MS_PLOT_PLACE_LABELS_H

#include "plot/panel.h"

void ms_draw_places(ms_panel *panel);

#endif
