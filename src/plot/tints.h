/* The tints of distortion and the lines between them, paled or hidden outside the region. */
#ifndef MS_PLOT_TINTS_H
#define MS_PLOT_TINTS_H

#include "plot/panel.h"

/* It leaves the lines of each level, for their labels; the caller frees those. */
void ms_draw_tints(ms_panel *panel, ms_contour lines[MS_MAX_LEVELS]);

#endif
