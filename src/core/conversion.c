#include "core/conversion.h"

#include "core/angle.h"
#include "core/polynomial.h"

void ms_prepare_geocentric(ms_conversion *c, double es) {
    c->kind = MS_GEOCENTRIC;
    c->geocentric.es = es;
    c->geocentric.b = sqrt(1 - es);
}

void ms_prepare_mercator(ms_conversion *c, double es, double k_0) {
    c->kind = MS_MERCATOR;
    ms_ellipsoid_init(&c->mercator.ellipsoid, es);
    c->mercator.scale = k_0;
}

static double sum_at(const double *c, int terms, double x) {
    double sum = 0;
    while (terms--)
        sum = sum * x + c[terms];
    return sum;
}

/*
 * Krueger's alpha_j and -beta_j, over n^j, as polynomials in the third flattening n. They are (35)
 * and (36) of C. F. F. Karney, "Transverse Mercator with an accuracy of a few nanometers", Journal
 * of Geodesy 85 (2011).
 */
static const double KRUEGER[2][MS_SERIES_TERMS][MS_SERIES_TERMS] = {
    {{1. / 2, -2. / 3, 5. / 16, 41. / 180, -127. / 288, 7891. / 37800},
     {13. / 48, -3. / 5, 557. / 1440, 281. / 630, -1983433. / 1935360},
     {61. / 240, -103. / 140, 15061. / 26880, 167603. / 181440},
     {49561. / 161280, -179. / 168, 6601661. / 7257600},
     {34729. / 80640, -3418889. / 1995840},
     {212378941. / 319334400}},
    {{-1. / 2, 2. / 3, -37. / 96, 1. / 360, 81. / 512, -96199. / 604800},
     {-1. / 48, -1. / 15, 437. / 1440, -46. / 105, 1118711. / 3870720},
     {-17. / 480, 37. / 840, 209. / 4480, -5569. / 90720},
     {-4397. / 161280, 11. / 504, 830251. / 7257600},
     {-4583. / 161280, 108847. / 3991680},
     {-20648693. / 638668800}}};

void ms_prepare_transverse_mercator(ms_conversion *c, double es, double k_0, double phi_0) {
    static const double rectifying[] = {1, 1. / 4, 1. / 64, 1. / 256}; /* Karney's (14) */
    double one_b = 1 + sqrt(1 - es), n = es / (one_b * one_b), power = 1;
    ms_prepare_mercator(c, es, k_0 / (1 + n) * sum_at(rectifying, 4, n * n));
    c->kind = MS_TRANSVERSE_MERCATOR;
    ms_direction centre = ms_conformal(sqrt(es), phi_0);
    double chi_0 = atan2(centre.sin, centre.cos), rest = 0;
    for (int j = 0; j < MS_SERIES_TERMS; j++) {
        power *= n;
        c->mercator.krueger[j] = power * sum_at(KRUEGER[c->inverse][j], MS_SERIES_TERMS, n);
        rest += power * sum_at(KRUEGER[0][j], MS_SERIES_TERMS, n) * sin(2 * (j + 1) * chi_0);
    }
    c->mercator.xi_0 = chi_0 + rest;
}

/* Asks the peer for phi at Chebyshev nodes of the central meridian, on the centre's side. */
static void learn_geodetic(ms_conversion *c, ms_peer peer) {
    double node[MS_SERIES_TERMS], beta_1 = atan2(c->equal_area.sin_1, c->equal_area.cos_1);
    for (int i = 0; i < MS_SERIES_TERMS; i++) {
        double beta = copysign(M_PI_2 * (i + 0.5) / MS_SERIES_TERMS, beta_1), s = sin(beta);
        ms_pair position = {0, c->equal_area.y_scale * 2 * sin((beta - beta_1) / 2)};
        node[i] = s * s;
        c->equal_area.geodetic[i] = (peer.at(peer.data, true, position).y - beta) / (s * cos(beta));
    }
    ms_interpolate(MS_SERIES_TERMS, node, c->equal_area.geodetic);
}

/* Snyder's (3-11) to (3-13) and (24-20), with q of (3-12) as its power series. */
void ms_prepare_equal_area(ms_conversion *c, double es, double phi_1, ms_peer peer) {
    double *authalic = c->equal_area.authalic, power = 1 - es;
    for (int k = 0; k < MS_AUTHALIC_TERMS; k++) {
        authalic[k] = power * (2 * k + 2) / (2 * k + 1);
        power *= es;
    }
    double q_p = sum_at(authalic, MS_AUTHALIC_TERMS, 1), R_q = sqrt(q_p / 2), s = sin(phi_1);
    for (int k = 0; k < MS_AUTHALIC_TERMS; k++)
        authalic[k] /= q_p;

    bool is_polar = ms_is_pole(phi_1);
    double sin_1 = is_polar ? copysign(1, s) : s * sum_at(authalic, MS_AUTHALIC_TERMS, s * s);
    double cos_1 = sqrt((1 - sin_1) * (1 + sin_1));
    double D = is_polar ? 1 : cos(phi_1) / (sqrt(1 - es * s * s) * R_q * cos_1);
    c->kind = MS_EQUAL_AREA;
    c->equal_area.sin_1 = sin_1;
    c->equal_area.cos_1 = cos_1;
    c->equal_area.x_scale = R_q * D;
    c->equal_area.y_scale = R_q / D;
    if (c->inverse)
        learn_geodetic(c, peer);
}
