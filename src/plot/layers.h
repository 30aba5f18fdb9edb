/* All that is drawn in a panel, in order, from the corner of its frame. */
#ifndef MS_PLOT_LAYERS_H
#define MS_PLOT_LAYERS_H

#include "plot/panel.h"

/* The route may have no points. */
void ms_draw_layers(ms_panel *panel, const ms_route *route);

#endif
