#include "core/conformal.h"

#include "core/kernel/trig_tables.h"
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

    double eta = e * atanh(e);
    if (S < 1) /* atanh(1) would set errno */
        eta = fmin(eta, es / (1 - es) * atanh(S));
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
    double s = sin(phi), excess;
    double sinh_eta = sinh_and_excess(e * atanh(e * s), &excess);
    double p = fabs(s) < NEAR_EQUATOR ? -e * e : excess - sinh_eta / s, d = excess - s * sinh_eta;
    return (ms_direction){cos(phi), s + s * p, 1 + d};
}

ms_direction ms_exact_direction(double e, double phi) {
    ms_direction chi = ms_conformal(e, phi);
    if (fabs(phi) > M_PI_4)
        chi.cos = sin(M_PI_2 - fabs(phi));
    return chi;
}

ms_half_angle ms_exact_half_angle(double e, double phi) {
    if (isinf(phi)) /* whose sine would set errno */
        return (ms_half_angle){NAN, NAN};
    ms_direction chi = ms_exact_direction(e, phi);
    double t = chi.cos / (chi.length + fabs(chi.sin));
    return phi < 0 ? (ms_half_angle){1, t} : (ms_half_angle){t, 1};
}

double ms_conformal_scale(double e, double phi) {
    double e_sin = e * sin(phi);
    return sqrt(1 - e_sin * e_sin) / ms_conformal(e, phi).length;
}

/* The node i of n Chebyshev nodes for a polynomial in x^2, where |x| <= 1. */
static double node_at(int i, int n) {
    return sin(M_PI_2 * (i + 0.5) / n);
}

/*
 * atanh q exceeds the sphere's by eta / 2. Only the difference in q is interpolated, which is of
 * the size of e^2, so that its rounding errors do not count.
 */
static void fit_q(ms_ellipsoid *ellipsoid, int terms) {
    enum { SPHERE_TERMS = sizeof SPHERE_Q / sizeof *SPHERE_Q };
    double node[MS_MAX_Q_TERMS], e = ellipsoid->e;
    for (int i = 0; i < terms; i++) {
        double phi = M_PI_2 * node_at(i, terms), q = 0;
        node[i] = phi * phi;
        for (int k = SPHERE_TERMS - 1; k >= 0; k--)
            q = q * node[i] + SPHERE_Q[k] * phi;
        double T = tanh(e * atanh(e * sin(phi)) / 2);
        ellipsoid->q[i] = T * (1 - q * q) / (1 + q * T) / phi;
    }
    ms_interpolate(terms, node, ellipsoid->q);
    for (int k = 0; k < SPHERE_TERMS; k++)
        ellipsoid->q[k] += SPHERE_Q[k];
    ellipsoid->q_terms = terms;
}

static void fit_g(ms_ellipsoid *ellipsoid, int terms) {
    double node[MS_MAX_G_TERMS];
    for (int i = 0; i < terms; i++) {
        double S = node_at(i, terms);
        node[i] = S * S;
        ellipsoid->g[i] = ms_geodetic_term(ellipsoid->e, S);
    }
    ms_interpolate(terms, node, ellipsoid->g);
    ellipsoid->g_terms = terms;
}

void ms_ellipsoid_init(ms_ellipsoid *ellipsoid, double es) {
    *ellipsoid = (ms_ellipsoid){.es = es, .e = sqrt(es)};

    /* At Chebyshev nodes, each term of g gains a factor (pi e / 4)^2. */
    double ratio = M_PI * M_PI / 16 * es;
    ellipsoid->exact = 0.15 * pow(ratio, MS_MAX_G_TERMS + 1) > 1e-17;
    if (ellipsoid->exact)
        return;
    bool is_round = 0.15 * pow(ratio, MS_FEW_G_TERMS + 1) <= 1e-17;
    fit_g(ellipsoid, is_round ? MS_FEW_G_TERMS : MS_MAX_G_TERMS);
    /* The few terms of q are good to 5e-18 up to es = 0.03, and all of them to 0.13. */
    fit_q(ellipsoid, es < 0.03 ? MS_FEW_Q_TERMS : MS_MAX_Q_TERMS);
}
