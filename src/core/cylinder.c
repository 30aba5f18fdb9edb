#include "core/cylinder.h"

#include "core/angle.h"
#include "core/polynomial.h"

#include <string.h>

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

void ms_mercator_init(ms_cylinder *cylinder, double e, double phi_0) {
    double psi_0 = psi_at(e, phi_0);
    *cylinder = (ms_cylinder){.psi_0 = psi_0, .to_psi = {.from = phi_0}, .to_phi = {.to = phi_0}};
    if (M_PI_2 - fabs(phi_0) < 1e-3)
        return; /* the nodes would be too close to tell apart */
    fit(&cylinder->to_psi, psi_at, e, phi_0, M_PI_2 - fabs(phi_0));
    fit(&cylinder->to_phi, phi_at, e, psi_0, (1 - e) * M_PI_2);
}

double complex ms_mercator_slope(ms_direction chi) {
    return cosh(isometric(chi));
}

double complex ms_transverse_slope(const ms_gauss *gauss, double lambda, ms_direction chi) {
    double psi = isometric(chi), n = 1 + gauss->excess;
    if (fabs(lambda) > MS_WRAPPED)
        lambda = remainder(lambda, 2 * M_PI);
    return cosh(psi) * gauss->radius * n / ccos(CMPLX(n * lambda, n * psi + gauss->c));
}
