/* Points by which to check that a map was entered rightly: its middle, and four far from that. */
#ifndef MS_PLOT_SHEET_CHECK_POINTS_H
#define MS_PLOT_SHEET_CHECK_POINTS_H

#include "measure/tissot.h"
#include "plot/canvas.h"
#include "plot/subject.h"

enum { MS_CHECK_POINTS = 5 };

typedef struct ms_check_point {
    double lon, lat; /* round figures, on the CRS's own datum */
    double xy[2];    /* in its own unit and axes */
    double height;   /* above the ellipsoid, in round metres */
    ms_tissot tissot;
} ms_check_point;

/* `marks` are the same points on the region's datum, for the picture. */
void ms_choose_check_points(const ms_subject *subject, const ms_samples *samples,
                            ms_check_point points[MS_CHECK_POINTS],
                            ms_ranked_place marks[MS_CHECK_POINTS]);

void ms_write_check_points(ms_canvas *page, const ms_subject *subject,
                           const ms_check_point points[MS_CHECK_POINTS]);

#endif
