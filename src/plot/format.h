/* The kinds of file that a plot goes into. */
#ifndef MS_PLOT_FORMAT_H
#define MS_PLOT_FORMAT_H

#include <modster/status.h>

typedef enum ms_plot_format { MS_PLOT_SVG, MS_PLOT_PNG, MS_PLOT_PDF, MS_PLOT_TIFF } ms_plot_format;

/* By the path's extension, in any case. Fails with MODSTER_BAD_SETTING if it names none of them. */
modster_status ms_plot_format_of(const char *path, ms_plot_format *format);

#endif
