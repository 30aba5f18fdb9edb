/* Meridians and parallels at round intervals, named where they meet the frame. */
#ifndef MS_PLOT_GRATICULE_H
#define MS_PLOT_GRATICULE_H

#include "plot/panel.h"

void ms_draw_graticule(ms_panel *panel);
void ms_draw_graticule_labels(ms_panel *panel);

#endif
