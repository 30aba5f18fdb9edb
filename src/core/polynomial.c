#include "core/polynomial.h"

#include <float.h>
#include <math.h>
#include <string.h>

double complex ms_polynomial_at(const ms_polynomial *f, double complex z, double complex *slope) {
    double complex value = f->c[f->order], derivative = 0;
    for (int j = f->order - 1; j >= 0; j--) {
        derivative = ms_cmad(derivative, z, value);
        value = ms_cmad(value, z, f->c[j]);
    }
    *slope = derivative;
    return value;
}

/* |z|, by the quick way wherever its square is in range. */
static double magnitude(double complex z) {
    double norm = ms_norm(z);
    return norm > 1e-300 && norm < 1e300 ? sqrt(norm) : cabs(z);
}

void ms_polynomial_expand(const ms_polynomial *f, double complex z, ms_expansion *expansion) {
    int n = f->order;
    double complex *a = expansion->term;
    memcpy(a, f->c, sizeof f->c);
    /* Repeated synthetic division, ordered so that the inner steps do not wait for each other. */
    for (int first = n - 1; first >= 0; first--)
        for (int k = first; k < n; k++)
            a[k] = ms_cmad(a[k + 1], z, a[k]);

    expansion->order = n;
    for (int k = 0; k <= n; k++)
        expansion->size[k] = magnitude(a[k]);
}

/* The rounding error to expect in p(z). */
static double noise(const ms_polynomial *p, double complex z) {
    double r = magnitude(z), sum = 0;
    for (int j = p->order; j >= 0; j--)
        sum = sum * r + fabs(creal(p->c[j])) + fabs(cimag(p->c[j]));
    return 4 * DBL_EPSILON * p->order * sum;
}

/*
 * Aberth's simultaneous iteration, from a circle at the zeros' geometric mean distance. About 8
 * sweeps serve for a published map. A zero has settled when its residual is lost in rounding, which
 * multiple zeros reach too.
 */
bool ms_polynomial_critical_points(const ms_polynomial *f, double complex *z) {
    enum { MAX_SWEEPS = 200 };
    int n = f->order - 1;
    ms_polynomial p = {.order = n};
    for (int j = 0; j <= n; j++)
        p.c[j] = (j + 1) * f->c[j + 1];
    for (int i = 0; i < n; i++)
        z[i] = pow(cabs(p.c[0] / p.c[n]), 1.0 / n) * cexp(CMPLX(0, (2 * M_PI * i + 1) / n));

    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        bool settled = true;
        for (int i = 0; i < n; i++) {
            double complex slope, value = ms_polynomial_at(&p, z[i], &slope);
            if (!isfinite(magnitude(value)))
                return false;
            if (magnitude(value) <= noise(&p, z[i]))
                continue;
            settled = false;
            double complex repulsion = 0;
            for (int j = 0; j < n; j++)
                if (j != i)
                    repulsion += conj(z[i] - z[j]) / ms_norm(z[i] - z[j]);
            z[i] -= value / (slope - value * repulsion);
        }
        if (settled)
            return true;
    }
    return false;
}

void ms_interpolate(int n, const double *node, double *c) {
    for (int k = 1; k < n; k++)
        for (int i = n - 1; i >= k; i--)
            c[i] = (c[i] - c[i - 1]) / (node[i] - node[i - k]);
    for (int k = n - 2; k >= 0; k--)
        for (int i = k; i < n - 1; i++)
            c[i] -= node[k] * c[i + 1];
}
