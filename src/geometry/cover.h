/* What a region and its margin cover, on the chart. */
#ifndef MS_COVER_H
#define MS_COVER_H

#include "geometry/chart.h"
#include "geometry/mask.h"

typedef struct ms_cover {
    const ms_chart *chart;
    double margin;       /* in units of a */
    double radius;       /* on the chart, of the region with its margin */
    double step;         /* the outline's longest edge, in units of a */
    ms_paths outline;    /* longitudes and latitudes */
    ms_paths plane;      /* the same on the chart */
    ms_inside *polygons; /* of those */
    ms_mask mask;
} ms_cover;

/* The mask has `detail` nodes along a side. Returns false if memory ran out; free it even then. */
bool ms_cover_create(const ms_paths *paths, const ms_chart *chart, double margin, int detail,
                     ms_cover *cover);
void ms_cover_free(ms_cover *cover);

typedef struct ms_disc {
    double x, y, radius;
} ms_disc;

/* The part of the chart that is within the margin of one point. */
ms_disc ms_margin_about(const ms_cover *cover, double lon, double lat);

/* Takes in the nodes next to the outline, so that lines and points cover something. */
void ms_cover_widen(ms_cover *cover);

/* At a point of the chart: by the polygons themselves, or else by the mask's nearest node. */
bool ms_cover_holds(const ms_cover *cover, bool exactly, double x, double y);

/* cos chi / m at a point whose place on the chart is known. */
double ms_gauss_scale(const ms_chart *chart, double lon, double lat, double x, double y);

/* k' of (26-1) on the chart. */
static inline double ms_base_scale(double x, double y) {
    return 1 + (x * x + y * y) / 4;
}

#endif
