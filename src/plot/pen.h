/* Adds lines to a path, cut to a frame, and without the vertices that could not be seen. */
#ifndef MS_PLOT_PEN_H
#define MS_PLOT_PEN_H

#include "plot/lattice.h"

#include <cairo.h>

typedef struct ms_pen {
    cairo_t *cr;
    ms_xy size; /* of the frame, whose corner is at the origin */
    bool has_last, drawing;
    ms_xy last;         /* as it was given */
    ms_xy anchor, held; /* the last vertex in the path, and the next unless a better one comes */
    double reach;       /* between those */
    double heading, left, right; /* the bearings from the anchor that pass near all since then */
} ms_pen;

ms_pen ms_pen_in(cairo_t *cr, ms_xy size);

/* The first point starts a line. A point that is NaN ends one. */
void ms_pen_to(ms_pen *pen, ms_xy point);

/* Ends the line. Call it before the path is used. */
void ms_pen_lift(ms_pen *pen);

#endif
