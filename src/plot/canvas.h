/* A page in one of the three formats, and lettering on it. Lengths are in points. */
#ifndef MS_PLOT_CANVAS_H
#define MS_PLOT_CANVAS_H

#include <modster/plot.h>

#include <cairo.h>

#include <stdbool.h>
#include <stdio.h>

typedef struct canvas {
    cairo_t *cr;
    FILE *stream; /* in memory, until the page is whole */
    char *bytes;
    size_t size;
} canvas;

/* The format is that of the path's extension. The page starts white. */
void canvas_open(canvas *c, const char *path, double width, double height);
modster_status canvas_save(canvas *c, const char *path);

typedef struct lettering {
    double size;
    double anchor; /* 0 starts the text at x, 0.5 centres it there and 1 ends it there */
    double angle;
    double grey;
    bool bold, halo;
} lettering;

double canvas_text_width(cairo_t *cr, const char *text, lettering style);

/* y is the middle of the capitals. */
void canvas_text(cairo_t *cr, const char *text, double x, double y, lettering style);

#endif
