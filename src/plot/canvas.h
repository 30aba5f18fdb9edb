/*
 * A page that takes paths and lettering, and whose height is settled when it is saved. Lengths are
 * in points, with y down. Build a path on `cr` with cairo's own calls, then fill or stroke it here.
 */
#ifndef MS_PLOT_CANVAS_H
#define MS_PLOT_CANVAS_H

#include "plot/format.h"
#include "plot/style.h"
#include "support/text_buffer.h"

#include "output/output.h"
#include <cairo.h>

typedef struct ms_canvas {
    cairo_t *cr;
    ms_plot_format format;
    double width, height; /* whoever draws sets the height last */
    ms_buffer svg;
    char *misprint; /* the first text that the font cannot show rightly */
    bool failed;    /* any layer may set this when memory runs out; saving then fails */
} ms_canvas;

ms_canvas ms_canvas_create(ms_plot_format format, double width);

/*
 * Begins the output, and writes the pages to it. Several make a PDF, on paper that is as wide as A4
 * and as tall as a letter page, so that it prints on both. It warns of any misprint.
 */
modster_status ms_canvas_save(ms_canvas *pages, int count, const char *title,
                              const modster_settings *settings, ms_output *output);

void ms_canvas_free(ms_canvas *canvas);

/* By the even-odd rule. The path is kept, so that it can be stroked or cleared. */
void ms_canvas_fill(ms_canvas *canvas, ms_colour colour);

/* The path is cleared. */
void ms_canvas_stroke(ms_canvas *canvas, ms_colour colour, double width);

/* A filled rectangle, with an edge of the given width if that is not 0. */
void ms_canvas_box(ms_canvas *canvas, cairo_rectangle_t box, ms_colour colour, double edge);

/* Text may hold anything. Its y is the middle of the capitals. */
double ms_canvas_text_width(ms_canvas *canvas, const char *text, ms_lettering style);
void ms_canvas_text(ms_canvas *canvas, const char *text, double x, double y, ms_lettering style);

/* Breaks text into lines, below `top`. Returns the y below the last of them. */
double ms_canvas_paragraph(ms_canvas *canvas, const char *text, double x, double top, double width,
                           ms_lettering style);

#endif
