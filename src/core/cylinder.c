#include "core/cylinder.h"

#include "core/angle.h"
#include "core/polynomial.h"

#include <string.h>

/* Room for rounding in a point that lies on the seam opposite the centre. */
static const double SEAM = MS_WRAPPED;

/* The isometric latitude. At a pole it is large and finite, as if cos chi were 1e-30. */
static double isometric(ms_direction chi) {
    double cos_chi = chi.cos > 1e-30 ? chi.cos : 1e-30;
    return copysign(log((chi.length + fabs(chi.sin)) / cos_chi), chi.sin);
}

/* The latitude whose isometric latitude is psi. */
static ms_direction latitude(double psi) {
    double t = exp(-fabs(psi));
    return (ms_direction){2 * t, copysign(1 - t * t, psi), 1 + t * t};
}

static double wrapped(double lambda) {
    return fabs(lambda) <= SEAM ? lambda : remainder(lambda, 2 * M_PI);
}

static double psi_at(double e, double phi) {
    return isometric(ms_conformal(e, phi));
}

static double phi_at(double e, double psi) {
    ms_direction chi = latitude(psi);
    return atan2(chi.sin * (1 + ms_geodetic_term(e, chi.sin / chi.length)), chi.cos);
}

/*
 * Interpolates f(at + t) - f(at) at Chebyshev nodes, of which one is 0. The reach is a sixth of the
 * way to f's nearest singularity, so each term gains a factor of 12.
 */
static void fit(ms_shortcut *s, double (*f)(double, double), double e, double at,
                double singularity) {
    enum { NODES = sizeof s->c / sizeof *s->c + 1 };
    double node[NODES], c[NODES], middle = f(e, at);
    s->reach = singularity / 6;
    for (int i = 0; i < NODES; i++) {
        double x = at + s->reach * sin(M_PI * (i - (NODES - 1) / 2.0) / NODES);
        node[i] = x - at;
        c[i] = f(e, x) - middle;
    }
    ms_interpolate(NODES, node, c);
    memcpy(s->c, c + 1, sizeof s->c);
}

void ms_cylinder_init(ms_cylinder *cylinder, modster_base base, double es, double phi_0) {
    double e = sqrt(es), psi_0 = psi_at(e, phi_0), origin = base == MODSTER_BASE_MERC ? psi_0 : 0;
    /* sin phi_c = sin phi_0 / n, with its cosine in a form that holds up to the pole. */
    double s = sin(phi_0), c = cos(phi_0);
    double eps = es / (1 - es) * c * c;
    double n = sqrt(1 + eps * c * c);
    ms_direction centre = {c * sqrt(1 + eps), s, n};
    *cylinder = (ms_cylinder){.base = base,
                              .origin = origin,
                              .to_psi = {.from = phi_0, .to = psi_0 - origin},
                              .to_phi = {.from = psi_0 - origin, .to = phi_0},
                              .n = n,
                              .c = isometric(centre) - n * psi_0,
                              .radius = sqrt(1 - es) / (1 - es * s * s),
                              .phi_c = atan2(centre.sin, centre.cos)};
    if (M_PI_2 - fabs(phi_0) < 1e-3)
        return; /* the nodes would be too close to tell apart */
    fit(&cylinder->to_psi, psi_at, e, phi_0, M_PI_2 - fabs(phi_0));
    fit(&cylinder->to_phi, phi_at, e, psi_0, (1 - e) * M_PI_2);
}

double complex ms_mercator_forward(const ms_cylinder *cylinder, double lambda, ms_direction chi) {
    if (cylinder->base == MODSTER_BASE_MERC && !(chi.cos >= MS_HAIR * chi.length))
        return MS_NOWHERE;
    return CMPLX(wrapped(lambda), isometric(chi) - cylinder->origin);
}

double ms_mercator_inverse(const ms_cylinder *cylinder, double complex z, ms_direction *chi) {
    *chi = latitude(cimag(z) + cylinder->origin);
    return fabs(creal(z)) <= SEAM ? creal(z) : NAN;
}

double complex ms_transverse_forward(const ms_cylinder *cylinder, double complex z) {
    double L = cylinder->n * creal(z);
    ms_direction b = latitude(cylinder->n * cimag(z) + cylinder->c);
    double east = b.cos * sin(L), ahead = b.cos * cos(L);
    ms_direction across = {sqrt(ahead * ahead + b.sin * b.sin), east, b.length};
    /* Past L = pi the ellipsoid would cover Gauss's sphere a second time. */
    if (!(fabs(L) <= M_PI - MS_HAIR && across.cos >= MS_HAIR * across.length))
        return MS_NOWHERE;
    return cylinder->radius * CMPLX(isometric(across), atan2(b.sin, ahead) - cylinder->phi_c);
}

double complex ms_transverse_inverse(const ms_cylinder *cylinder, double complex z) {
    ms_direction across = latitude(creal(z) / cylinder->radius);
    double around = cimag(z) / cylinder->radius + cylinder->phi_c;
    double ahead = across.cos * cos(around), north = across.cos * sin(around);
    ms_direction b = {sqrt(ahead * ahead + across.sin * across.sin), north, across.length};
    if (!(fabs(around) <= SEAM))
        return MS_NOWHERE;
    return CMPLX(atan2(across.sin, ahead), isometric(b) - cylinder->c) / cylinder->n;
}

double complex ms_cylinder_slope(const ms_cylinder *cylinder, double lambda, ms_direction chi) {
    double psi = isometric(chi);
    if (cylinder->base == MODSTER_BASE_MERC)
        return cosh(psi);
    double complex zeta = CMPLX(cylinder->n * wrapped(lambda), cylinder->n * psi + cylinder->c);
    return cosh(psi) * cylinder->radius * cylinder->n / ccos(zeta);
}
