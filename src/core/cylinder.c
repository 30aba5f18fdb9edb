#include "core/cylinder.h"

#include "core/angle.h"

/* Room for rounding in a point that lies on the seam opposite the centre. */
static const double SEAM = M_PI + 1e-12;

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

void ms_cylinder_init(ms_cylinder *cylinder, modster_base base, double es, double phi_0) {
    double psi_0 = isometric(ms_conformal(sqrt(es), phi_0));
    if (base == MODSTER_BASE_MERC) {
        *cylinder = (ms_cylinder){.base = base, .n = 1, .c = -psi_0};
        return;
    }
    /* sin phi_c = sin phi_0 / n, with its cosine in a form that holds up to the pole. */
    double s = sin(phi_0), c = cos(phi_0);
    double eps = es / (1 - es) * c * c;
    double n = sqrt(1 + eps * c * c);
    ms_direction centre = {c * sqrt(1 + eps), s, n};
    *cylinder = (ms_cylinder){.base = base,
                              .n = n,
                              .c = isometric(centre) - n * psi_0,
                              .radius = sqrt(1 - es) / (1 - es * s * s),
                              .phi_c = atan2(centre.sin, centre.cos)};
}

double complex ms_cylinder_forward(const ms_cylinder *cylinder, double lambda, ms_direction chi) {
    double L = cylinder->n * wrapped(lambda);
    double psi = cylinder->n * isometric(chi) + cylinder->c;
    if (cylinder->base == MODSTER_BASE_MERC)
        return chi.cos >= MS_HAIR * chi.length ? CMPLX(L, psi) : CMPLX(NAN, NAN);

    /* Past L = pi the ellipsoid would cover Gauss's sphere a second time. */
    ms_direction b = latitude(psi);
    double east = b.cos * sin(L), ahead = b.cos * cos(L);
    ms_direction across = {sqrt(ahead * ahead + b.sin * b.sin), east, b.length};
    if (!(fabs(L) <= M_PI - MS_HAIR && across.cos >= MS_HAIR * across.length))
        return CMPLX(NAN, NAN);
    return cylinder->radius * CMPLX(isometric(across), atan2(b.sin, ahead) - cylinder->phi_c);
}

double ms_cylinder_inverse(const ms_cylinder *cylinder, double complex z, ms_direction *chi) {
    double L = creal(z), psi = cimag(z), round_the_cylinder = L;
    if (cylinder->base == MODSTER_BASE_GSTMERC) {
        ms_direction across = latitude(creal(z) / cylinder->radius);
        round_the_cylinder = cimag(z) / cylinder->radius + cylinder->phi_c;
        double ahead = across.cos * cos(round_the_cylinder);
        double north = across.cos * sin(round_the_cylinder);
        L = atan2(across.sin, ahead);
        psi = isometric(
            (ms_direction){sqrt(ahead * ahead + across.sin * across.sin), north, across.length});
    }
    *chi = latitude((psi - cylinder->c) / cylinder->n);
    return fabs(round_the_cylinder) <= SEAM ? L / cylinder->n : NAN;
}

double complex ms_cylinder_slope(const ms_cylinder *cylinder, double lambda, ms_direction chi) {
    double psi = isometric(chi);
    if (cylinder->base == MODSTER_BASE_MERC)
        return cosh(psi);
    double complex zeta = CMPLX(cylinder->n * wrapped(lambda), cylinder->n * psi + cylinder->c);
    return cosh(psi) * cylinder->radius * cylinder->n / ccos(zeta);
}
