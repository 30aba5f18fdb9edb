#include "core/chart.h"

#include "core/continuation.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { DEGREE = MS_CHART_TERMS - 1 };

/*
 * Lagrange's inversion. With h = s unit / a_1, t = s (1 + A_1 s + ...), and the coefficient of t^k
 * in s is that of s^(k-1) in (1 + A_1 s + ...)^-k, over k.
 */
static void revert(const ms_expansion *f, double unit, double complex series[MS_CHART_TERMS]) {
    double complex inverse_slope = 1 / f->term[1], step = unit * inverse_slope;
    double complex A[DEGREE] = {1}, power[DEGREE] = {1}, factor = inverse_slope;
    for (int k = 1; k < DEGREE && k < f->order; k++) {
        factor = ms_cmad(factor, step, 0);
        A[k] = ms_cmad(f->term[k + 1], factor, 0);
    }
    for (int k = 1; k <= DEGREE; k++) {
        for (int i = 1; i < DEGREE; i++) /* one more division */
            for (int j = 1; j <= i; j++)
                power[i] = ms_cmad(-A[j], power[i - j], power[i]);
        series[k] = ms_cmad(step, power[k - 1], 0) / k;
    }
}

/*
 * The margin of a fifth outweighs rounding, and keeps folds at a distance. The r that is tried is
 * nearly the best one, both beside a fold, where f is like z^2, and far out, where it is like e^z.
 * The series stays within r too, since the same inequality bounds the sizes of its terms.
 */
ms_atlas_chart ms_chart_at(const ms_polynomial *f, double complex centre, double complex z,
                           double cover, double unit) {
    ms_atlas_chart chart = {.series = {z}, .inverse_unit = 1 / unit, .centre = centre};
    ms_expansion local;
    ms_polynomial_expand(f, z, &local);
    double needed = 1.2 * cover, r = 1.8 * needed / local.size[1], rest = 0;
    for (int k = local.order; k >= 2; k--)
        rest = (rest + local.size[k]) * r;
    if ((local.size[1] - rest) * r > needed) {
        chart.r2 = r * r;
        revert(&local, unit, chart.series);
    }
    return chart;
}

/* From the series, Newton's method takes one or two steps. */
double complex ms_chart_invert(const ms_atlas_chart *chart, const ms_polynomial *f,
                               double complex w) {
    const double complex *c = chart->series;
    if (ms_chart_is_sound(chart)) {
        double complex t = (w - chart->centre) * chart->inverse_unit, t2 = ms_cmad(t, t, 0);
        double complex z = ms_cmad(c[DEGREE], t, c[DEGREE - 1]);
        for (int k = DEGREE - 3; k >= 0; k -= 2)
            z = ms_cmad(z, t2, ms_cmad(c[k + 1], t, c[k]));
        if (ms_newton(f, w, MS_LAST_STEP * sqrt(ms_norm(z) + chart->r2), &z) &&
            ms_chart_holds(chart, z))
            return z;
    }
    double complex z = c[0];
    return ms_continue(f, chart->centre, w, &z) ? z : MS_NOWHERE;
}

ms_atlas_chart *ms_shelve(ms_shelf *shelf, const ms_atlas_chart *chart,
                          ms_atlas_chart *_Atomic *slot) {
    ms_atlas_chart *copy = malloc(sizeof *copy), *winner = NULL;
    if (!copy)
        return NULL;
    *copy = *chart;
    if (!atomic_compare_exchange_strong(slot, &winner, copy)) {
        free(copy);
        return winner;
    }
    copy->next = atomic_exchange(&shelf->first, copy); /* read only when the map is destroyed */
    return copy;
}

void ms_shelf_clear(ms_shelf *shelf) {
    for (ms_atlas_chart *chart = atomic_exchange(&shelf->first, NULL), *next; chart; chart = next) {
        next = chart->next;
        free(chart);
    }
}
