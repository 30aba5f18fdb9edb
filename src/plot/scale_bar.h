/* A bar of distance on the ground, in the corner where it hides least of the region. */
#ifndef MS_PLOT_SCALE_BAR_H
#define MS_PLOT_SCALE_BAR_H

#include "plot/panel.h"

void ms_draw_scale_bar(ms_panel *panel);

#endif
