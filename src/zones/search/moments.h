/*
 * A zone's least-squares map, from sums that its nodes can add up. That takes microseconds, where
 * a true design takes a good part of a second.
 *
 * With z the place on the chart, ln k on the ground is very nearly g + |z|^2 / 4 + Re f(z), where g
 * is the ground's term and f is a polynomial. A mod_ster map may have any f of its degree, and a
 * stereographic a linear one. A transverse or oblique Mercator has u^2 / 2 + b u + c in place of
 * the last two terms, where u is the distance across its central line, and that too is such an f.
 * A conic has -ln m - n psi + c, by Snyder's (15-18). So each map's ln k is a sum of a few columns,
 * and its mean square follows from the sums of their products. All of it is in ppm.
 */
#ifndef MS_ZONES_SEARCH_MOMENTS_H
#define MS_ZONES_SEARCH_MOMENTS_H

#include "sample/samples.h"

enum { MS_MOST_COLUMNS = 12, MS_MOST_MOMENTS = MS_MOST_COLUMNS * (MS_MOST_COLUMNS + 1) / 2 };

/* The maps that a zone may have. */
typedef struct ms_repertoire {
    bool transverse, conic, oblique;
    int degree; /* of f, if it is none of those; at most 5 is used */
} ms_repertoire;

enum { MS_DIRECTIONS = 360 };

typedef struct ms_model {
    ms_repertoire maps;
    const ms_chart *chart;
    int columns, moments;
    double direction[MS_DIRECTIONS][2]; /* the cosine and sine of each step of a half turn */
    double pole_y;                      /* of the nearer pole on the chart, in its radii */
} ms_model;

/* It borrows the chart. */
void ms_model_init(const ms_chart *chart, ms_repertoire maps, ms_model *model);

/* The columns at a sample of any chart. */
void ms_model_columns(const ms_model *model, const ms_sample *sample, double *column);

void ms_moments_add(const ms_model *model, const double *column, double weight, double *moments);

/*
 * Returns the weighted sum of the squares of the best map's distortion. That distortion is the sum
 * of the columns, each times its factor.
 */
double ms_moments_fit(const ms_model *model, const double *moments, double *factor);

/* The weighted sum of the squares of the distances from the zone's centre, in the chart's radii. */
double ms_moments_inertia(const double *moments);

#endif
