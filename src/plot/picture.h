/* A page with the title, one map or two, the legend, and for a route its profile. */
#ifndef MS_PLOT_PICTURE_H
#define MS_PLOT_PICTURE_H

#include "plot/canvas.h"
#include "plot/subject.h"

/* Makes the canvas, which must start as zeros. Free it even after a failure. */
modster_status ms_draw_picture(const ms_subject *subject, ms_plot_format format, ms_canvas *canvas);

/* Completes an open subject, draws it and writes the page. */
modster_status ms_plot_picture(ms_subject *subject, ms_plot_format format, ms_output *output);

#endif
