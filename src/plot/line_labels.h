/* Labels on the lines of equal distortion: in the region first, and where there is most room. */
#ifndef MS_PLOT_LINE_LABELS_H
#define MS_PLOT_LINE_LABELS_H

#include "plot/panel.h"

void ms_draw_line_labels(ms_panel *panel, const ms_contour lines[MS_MAX_LEVELS]);

#endif
