/* What a region and its margin cover, on the chart. */
#ifndef MS_COVER_H
#define MS_COVER_H

#include "geometry/chart.h"
#include "geometry/mask.h"

typedef struct ms_cover {
    const ms_chart *chart;
    double margin;    /* in units of a */
    double radius;    /* on the chart, of the region with its margin */
    double step;      /* the outline's longest edge, in units of a */
    ms_paths outline; /* longitudes and latitudes */
    ms_paths plane;   /* the same on the chart */
    ms_mask mask;
} ms_cover;

/* The mask has `detail` nodes along a side. Returns false if memory ran out; free it even then. */
bool ms_cover_create(const ms_paths *paths, const ms_chart *chart, double margin, int detail,
                     ms_cover *cover);
void ms_cover_free(ms_cover *cover);

/* Takes in the nodes next to the outline, so that lines and points cover something. */
void ms_cover_widen(ms_cover *cover);

/*
 * Whether each point of the chart is covered. With `exactly`, points are tested against the
 * polygons themselves, and else against the nearest node. Returns false if memory ran out.
 */
bool ms_cover_test(const ms_cover *cover, bool exactly, size_t count, const double *x,
                   const double *y, bool *in);

/* cos chi / m at a point whose place on the chart is known. */
double ms_gauss_scale(const ms_chart *chart, double lon, double lat, double x, double y);

/* k' of (26-1) on the chart. */
static inline double ms_base_scale(double x, double y) {
    return 1 + (x * x + y * y) / 4;
}

#endif
