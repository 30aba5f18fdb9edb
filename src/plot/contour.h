/* The edge of the part of the frame where a quantity is above some level. GDAL traces it. */
#ifndef MS_PLOT_CONTOUR_H
#define MS_PLOT_CONTOUR_H

#include "plot/canvas.h"
#include "plot/view.h"

/* Closed rings, in points, each followed by a NaN. Free `at` with free(). */
typedef struct ms_contour {
    size_t count;
    ms_xy *at;
} ms_contour;

/* `unit` is a difference of values that matters. The canvas fails if memory runs out. */
ms_contour ms_contour_of(ms_canvas *canvas, const ms_view *view, const double *values, double level,
                         double unit);

/* Add to the path: the rings whole, for a fill; or without their runs along the frame. */
void ms_contour_area(ms_canvas *canvas, const ms_view *view, const ms_contour *contour);
void ms_contour_lines(ms_canvas *canvas, const ms_view *view, const ms_contour *contour);

#endif
