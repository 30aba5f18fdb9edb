#include "export/stock/series.h"

#include "support/least_squares.h"

#include <math.h>
#include <stdlib.h>

double complex ms_series_at(const ms_series *f, double complex z) {
    double complex sum = 0;
    for (int j = f->degree; j >= 0; j--)
        sum = sum * z + f->c[j];
    return sum;
}

ms_series ms_series_derivative(const ms_series *f) {
    ms_series slope = {.degree = f->degree > 0 ? f->degree - 1 : 0};
    for (int j = 1; j <= f->degree; j++)
        slope.c[j - 1] = j * f->c[j];
    return slope;
}

/* Horner's rule, on polynomials. The terms cancel, so they are summed with more digits. */
ms_series ms_series_compose(const ms_series *f, const ms_series *g) {
    ms_series result = {.degree = f->degree * g->degree};
    long double complex sum[MS_MAX_DEGREE + 1] = {0};
    for (int j = f->degree; j >= 0; j--) {
        for (int k = result.degree; k >= 0; k--) {
            long double complex term = 0;
            for (int i = 0; i <= g->degree && i <= k; i++)
                term += sum[k - i] * g->c[i];
            sum[k] = term;
        }
        sum[0] += f->c[j];
    }
    for (int k = 0; k <= result.degree; k++)
        result.c[k] = (double complex)sum[k];
    return result;
}

bool ms_series_fit(size_t count, const double complex *from, const double complex *to,
                   ms_series *f) {
    size_t degree = (size_t)f->degree;
    double size = 0;
    for (size_t i = 0; i < count; i++)
        size = fmax(size, cabs(from[i]));
    if (f->degree < 1 || count < degree || !(size > 0))
        return false;
    /* Each complex equation, and each unknown, is a pair of real ones. */
    double complex *columns = calloc((2 * degree + 1) * count, sizeof *columns), c[MS_MAX_DEGREE];
    if (!columns)
        return false;
    for (size_t i = 0; i < count; i++) {
        double complex power = 1;
        for (size_t j = 0; j < degree; j++) {
            columns[2 * j * count + i] = power *= from[i] / size;
            columns[(2 * j + 1) * count + i] = I * power;
        }
        columns[2 * degree * count + i] = to[i] - f->c[0];
    }
    bool solved = ms_least_squares(2 * count, 2 * degree, (double *)columns, (double *)c);
    for (int j = 1; solved && j <= f->degree; j++)
        f->c[j] = c[j - 1] / pow(size, j);
    free(columns);
    return solved;
}
