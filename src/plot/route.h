/* A region of lines as one way from end to end. */
#ifndef MS_PLOT_ROUTE_H
#define MS_PLOT_ROUTE_H

#include "plot/footprint.h"

typedef struct ms_route {
    size_t count;
    size_t *point;    /* of the footprint, in order */
    double *distance; /* in metres from the first, along the lines */
    double share;     /* of the length of all the lines; branches and far parts are left out */
} ms_route;

/*
 * Starts from the longest line, and adds to both ends whichever line begins or ends nearest. It has
 * no points if the region is not all lines, or if they are a network. Free it even after a failure.
 */
modster_status ms_route_create(const ms_footprint *footprint, ms_route *route);
void ms_route_free(ms_route *route);

#endif
