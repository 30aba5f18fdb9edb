#include "core/conformal.h"

#include "core/polynomial.h"

#include <math.h>

/* sinh eta, and cosh eta - 1 without cancellation. */
static double sinh_and_excess(double eta, double *excess) {
    double sinh_eta = sinh(eta);
    *excess = sinh_eta * sinh_eta / (1 + sqrt(1 + sinh_eta * sinh_eta));
    return sinh_eta;
}

/* Below this sine, p, d and g equal their values on the equator. */
static const double NEAR_EQUATOR = 1e-12;

void ms_conformal_terms(double e, double s, double *p, double *d) {
    double excess;
    double sinh_eta = sinh_and_excess(e * atanh(e * s), &excess);
    *p = fabs(s) < NEAR_EQUATOR ? -e * e : excess - sinh_eta / s;
    *d = excess - s * sinh_eta;
}

/*
 * Newton's method on eta - e atanh(e s), where s = tanh(atanh S + eta). That is convex and rising,
 * and the start is an upper bound, so the steps fall steadily: 3 on the Earth, 6 at flattening 0.7.
 */
double ms_geodetic_term(double e, double S) {
    enum { MAX_STEPS = 60 };
    double es = e * e;
    S = fabs(S) > 1 ? 1 : fabs(S);
    if (S < NEAR_EQUATOR)
        return es / (1 - es);

    double eta = fmin(e * atanh(e), es / (1 - es) * atanh(S));
    for (int i = 0; i < MAX_STEPS; i++) {
        double T = tanh(eta);
        double s = (S + T) / (1 + S * T);
        double step = (eta - e * atanh(e * s)) * (1 - es * s * s) / (1 - es);
        eta -= step;
        if (fabs(step) <= 1e-9 * eta) {
            double excess;
            double sinh_eta = sinh_and_excess(eta, &excess);
            return excess + sinh_eta / S;
        }
    }
    return NAN;
}

ms_direction ms_conformal(double e, double phi) {
    double s = sin(phi), p, d;
    ms_conformal_terms(e, s, &p, &d);
    return (ms_direction){cos(phi), s + s * p, 1 + d};
}

double ms_conformal_scale(double e, double phi) {
    double e_sin = e * sin(phi);
    return sqrt(1 - e_sin * e_sin) / ms_conformal(e, phi).length;
}

void ms_ellipsoid_init(ms_ellipsoid *ellipsoid, double es) {
    *ellipsoid = (ms_ellipsoid){.es = es, .e = sqrt(es)};

    /*
     * g converges the most slowly: at Chebyshev nodes each term gains a factor (pi e / 4)^2. The
     * Earth needs 6 terms, Mars 8.
     */
    double ratio = M_PI * M_PI / 16 * es;
    double error = 0.15 * ratio;
    int n = 0;
    while (error > 1e-17 && n <= MS_MAX_TERMS) {
        error *= ratio * ratio;
        n += 2;
    }
    ellipsoid->exact = n > MS_MAX_TERMS;
    if (ellipsoid->exact)
        return;

    double node[MS_MAX_TERMS];
    for (int i = 0; i < n; i++) {
        double s = sin(M_PI_2 * (i + 0.5) / n);
        node[i] = s * s;
        ms_conformal_terms(ellipsoid->e, s, &ellipsoid->p[i], &ellipsoid->d[i]);
        ellipsoid->g[i] = ms_geodetic_term(ellipsoid->e, s);
    }
    ms_interpolate(n, node, ellipsoid->p);
    ms_interpolate(n, node, ellipsoid->d);
    ms_interpolate(n, node, ellipsoid->g);
    ellipsoid->terms = n;
}
