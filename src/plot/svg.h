/*
 * A canvas as SVG. Cairo's own has letters as outlines, named by ids that clash when two pictures
 * share a web page or a notebook. This has text as text, and no ids, classes or style sheets.
 */
#ifndef MS_PLOT_SVG_H
#define MS_PLOT_SVG_H

#include "plot/style.h"
#include "support/text_buffer.h"

#include <cairo.h>

/* Adds cairo's current path: filled if the width is 0, and else stroked. */
void ms_svg_path(ms_buffer *svg, cairo_t *cr, ms_colour colour, double width);

/* The y is that of the baseline. */
void ms_svg_text(ms_buffer *svg, cairo_t *cr, const char *text, double x, double y,
                 ms_lettering style);

/* Free it with free(); null if memory ran out. */
char *ms_svg_document(const ms_buffer *body, double width, double height, const char *title);

#endif
