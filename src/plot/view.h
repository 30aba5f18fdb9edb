/* The frame: its size on the page, and the part of the base map in it. Two panels share one. */
#ifndef MS_PLOT_VIEW_H
#define MS_PLOT_VIEW_H

#include "plot/lattice.h"

/* Room about a frame for the graticule's labels, in points. */
enum { MS_GUTTER = 14 };

typedef struct ms_view {
    ms_base_map base;
    ms_lattice lattice; /* its outer nodes are on the frame, and every node has a depth */
    ms_xy size, cell;   /* in points */
    bool stacked;       /* two panels go one above the other, and not side by side */
    double metres;      /* on the ground to a point, across the middle of the frame */
    double width;       /* of all the panels, with the gap between them */
} ms_view;

/* A profile takes some of the page's height. Do not copy the view; free it even after a failure. */
modster_status ms_view_create(const ms_subject *subject, bool has_profile, ms_view *view);
void ms_view_free(ms_view *view);

/* From longitudes and latitudes to points from the frame's top left corner, in place; or NaN. */
void ms_view_place(const ms_view *view, size_t count, double *x, double *y);

/* The same for one of the footprint's points. */
ms_xy ms_view_outline(const ms_view *view, size_t point);

bool ms_view_holds(const ms_view *view, ms_xy place, double inset);

/* The node nearest to a place. */
size_t ms_view_node(const ms_view *view, ms_xy place);

#endif
