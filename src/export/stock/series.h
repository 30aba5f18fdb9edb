/* Complex polynomials, of degrees beyond those of a map. */
#ifndef MS_SERIES_H
#define MS_SERIES_H

#include "core/complex_math.h"

#include <modster/map.h>

#define MS_MAX_DEGREE (4 * MODSTER_MAX_ORDER)

typedef struct ms_series {
    int degree;
    double complex c[MS_MAX_DEGREE + 1]; /* of z^j at index j */
} ms_series;

double complex ms_series_at(const ms_series *f, double complex z);

ms_series ms_series_derivative(const ms_series *f);

/* f(g(z)). The product of their degrees must be at most MS_MAX_DEGREE. */
ms_series ms_series_compose(const ms_series *f, const ms_series *g);

/*
 * The polynomial that takes each `from` nearest to its `to`, by least squares, with the constant
 * term that f->c[0] holds and the degree that f->degree does. Returns false if there is none.
 */
bool ms_series_fit(size_t count, const double complex *from, const double complex *to,
                   ms_series *f);

#endif
