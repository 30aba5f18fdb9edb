/* The distortion of each CRS by distance along a route, over the heights of its ground. */
#ifndef MS_PLOT_PROFILE_H
#define MS_PLOT_PROFILE_H

#include "plot/canvas.h"
#include "plot/route.h"
#include "plot/subject.h"

/* Draws from x = 0 and below *top, which it moves down. */
modster_status ms_draw_profile(ms_canvas *canvas, const ms_subject *subject, const ms_route *route,
                               double width, double *top);

#endif
