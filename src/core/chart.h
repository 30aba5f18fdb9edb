/*
 * A chart: the inverse of a polynomial on one small disc of the map plane.
 *
 * Let f(z_c + h) = w_c + sum of a_k h^k. By Rouché's theorem, if
 *
 *     |w - w_c| < |a_1| r - sum from k = 2 of |a_k| r^k,
 *
 * then exactly one z within r of z_c has f(z) = w. It moves continuously with w, so it is on the
 * sheet of z_c unless a cut lies between w_c and w. One comparison thus tells whether any z that
 * maps into the disc is on that sheet.
 */
#ifndef MS_CHART_H
#define MS_CHART_H

#include "core/polynomial.h"

#define MS_CHART_TERMS 8

typedef struct ms_atlas_chart {
    /* z is about the sum of series[k] t^k, with t = (w - centre) inverse_unit. series[0] is z_c. */
    double complex series[MS_CHART_TERMS];
    double r2; /* r^2; 0 if no r serves, and then only centre and z_c have a meaning */
    double inverse_unit;
    double complex centre;
    struct ms_atlas_chart
        *_Atomic quarter[4];     /* smaller charts that stand in for one that is unsound */
    struct ms_atlas_chart *next; /* in its shelf */
} ms_atlas_chart;

/* All the charts that a map has made, so that they can be freed. */
typedef struct ms_shelf {
    ms_atlas_chart *_Atomic first;
} ms_shelf;

static inline bool ms_chart_is_sound(const ms_atlas_chart *chart) {
    return chart->r2 > 0;
}

/* Whether z is the chart's own solution, given that f(z) lies in its disc. */
static inline bool ms_chart_holds(const ms_atlas_chart *chart, double complex z) {
    return ms_norm(z - chart->series[0]) < chart->r2;
}

/* The chart of the disc |w - centre| <= cover, where f(z) = centre. z may be NaN. */
ms_atlas_chart ms_chart_at(const ms_polynomial *f, double complex centre, double complex z,
                           double cover, double unit);

/* Solves f(z) = w for a w in the chart's disc. NaN if the way from its centre runs into a fold. */
double complex ms_chart_invert(const ms_atlas_chart *chart, const ms_polynomial *f,
                               double complex w);

/*
 * Puts a copy in an empty slot, unless another thread fills it first with an equal chart. Returns
 * what the slot then holds, or null if memory ran out.
 */
ms_atlas_chart *ms_shelve(ms_shelf *shelf, const ms_atlas_chart *chart,
                          ms_atlas_chart *_Atomic *slot);

void ms_shelf_clear(ms_shelf *shelf);

#endif
