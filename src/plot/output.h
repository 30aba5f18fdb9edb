/* The file that a plot goes into. */
#ifndef MS_PLOT_OUTPUT_H
#define MS_PLOT_OUTPUT_H

#include <modster/plot.h>

typedef enum ms_plot_format { MS_PLOT_SVG, MS_PLOT_PNG, MS_PLOT_PDF, MS_PLOT_TIFF } ms_plot_format;

/* By the path's extension, in any case. Returns false if it names none of them. */
bool ms_plot_format_of(const char *path, ms_plot_format *format);

/* Writes beside the file and then renames, so that a failure leaves the old one. */
modster_status ms_plot_write(const char *path, const void *bytes, size_t size);

#endif
