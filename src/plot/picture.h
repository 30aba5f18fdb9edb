#ifndef MS_PLOT_PICTURE_H
#define MS_PLOT_PICTURE_H

#include "output/output.h"
#include "plot/format.h"
#include "plot/subject.h"

/* Draws a page: the title, one map or two, the legend, and for a route its profile. */
modster_status ms_plot_picture(ms_subject *subject, ms_plot_format format, ms_output *output);

#endif
