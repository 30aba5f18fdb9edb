/*
 * A canvas as SVG. Cairo's own has letters as outlines, named by ids that clash when two pictures
 * share a web page or a notebook. This has text as text, and no ids, classes or style sheets.
 */
#ifndef MS_PLOT_SVG_H
#define MS_PLOT_SVG_H

#include "plot/canvas.h"

/* Of the white about a label; the width is a share of the letters' size. */
#define MS_HALO_WIDTH 0.36
#define MS_HALO_OPACITY 0.85

/* Adds the canvas's current path: filled if the width is 0, and else stroked. */
void ms_svg_path(ms_canvas *canvas, ms_colour colour, double width, double dash);

/* The y is that of the baseline. */
void ms_svg_text(ms_canvas *canvas, const char *text, double x, double y, ms_lettering style);

/* Free it with free(); null if memory ran out. */
char *ms_svg_document(const ms_canvas *canvas, double height, const char *title);

#endif
