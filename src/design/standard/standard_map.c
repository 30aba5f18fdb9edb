/*
 * Each map is the conformal sphere's, or nearly. So its scale is cos chi / m, which the samples
 * hold, times a function of chi and lambda. Equation numbers are Snyder's.
 */
#include "design/standard/standard_map.h"

#include "catalogue/entry.h"
#include "core/angle.h"
#include "core/complex_math.h"
#include "core/error.h"

#include <stdlib.h>

typedef struct ms_sphere_point {
    double lon, psi, sin_chi, cos_chi;
} point;

static point point_at(double es, double lon, double lat) {
    double e = sqrt(es), psi = asinh(tan(lat)) - e * atanh(e * sin(lat));
    return (point){lon, psi, tanh(psi), 1 / cosh(psi)};
}

const char *ms_family_title(ms_family family) {
    static const char *const titles[] = {"Stereographic",         "Lambert conformal conic",
                                         "Transverse Mercator",   "Oblique Mercator",
                                         "Oblique Stereographic", MS_DESIGN_TITLE};
    return titles[family];
}

void ms_add_standard_definition(ms_buffer *text, const ms_standard_map *map) {
    double lon = map->lon_0 + 0.0, lat = map->lat_0 + 0.0, azimuth = map->azimuth + 0.0;
    if (map->family == MS_OMERC)
        ms_buffer_add(text, "+proj=omerc +lat_0=%.12g +lonc=%.12g +alpha=%.12g +gamma=%.12g", lat,
                      lon, azimuth, azimuth);
    else if (map->family == MS_LCC && fabs(lat) < 1e-4) /* the cone is a cylinder */
        ms_buffer_add(text, "+proj=merc +lon_0=%.12g", lon);
    else if (map->family == MS_LCC)
        ms_buffer_add(text, "+proj=lcc +lat_0=%.12g +lat_1=%.12g +lon_0=%.12g", lat, lat, lon);
    else
        ms_buffer_add(text, "+proj=%s +lat_0=%.12g +lon_0=%.12g", ms_family_names[map->family], lat,
                      lon);
    ms_buffer_add(text, " +k_0=%.12g", map->k_0);
}

modster_status ms_sphere_points_create(const ms_samples *samples, double es, bool seam_allowed,
                                       ms_sphere_points *points) {
    *points = (ms_sphere_points){samples, es, seam_allowed, malloc(samples->count * sizeof(point)),
                                 malloc(samples->count * sizeof(double))};
    if (samples->failed || !points->at || !points->ln_k)
        return MS_OUT_OF_MEMORY();
    for (size_t i = 0; i < samples->count; i++)
        points->at[i] = point_at(es, samples->at[i].lon, samples->at[i].lat);
    return MODSTER_OK;
}

void ms_sphere_points_free(ms_sphere_points *points) {
    free(points->at);
    free(points->ln_k);
    *points = (ms_sphere_points){0};
}

enum { KRUEGER_TERMS = 6 };

/* What a map's formula needs at every point. */
typedef struct constants {
    point origin;
    double sin_lat;
    double alpha[KRUEGER_TERMS];
    double B, Q, sin_Q, cos_Q, sin_azimuth, cos_azimuth,
        past_node; /* of Gauss's sphere and Hotine's map */
    bool seam_allowed;
} constants;

/* Each gives ln k, less ln(cos chi / m) and a constant. */
typedef double formula(const constants *c, const point *p);

static double stereographic(const constants *c, const point *p) { /* (21-4) */
    const point *o = &c->origin;
    return -log(1 + o->sin_chi * p->sin_chi + o->cos_chi * p->cos_chi * cos(p->lon - o->lon));
}

static double conic(const constants *c, const point *p) { /* (15-18), with n = sin phi_0 */
    return -c->sin_lat * p->psi - log(p->cos_chi);
}

/*
 * Krueger's series, as PROJ uses it: the sphere's map zeta, with sin zeta = tanh(psi + i lambda),
 * plus the sum of alpha_j sin(2 j zeta). PROJ refuses points some 81 degrees from the meridian.
 */
static double transverse(const constants *c, const point *p) {
    double s = sin(p->lon - c->origin.lon), k = cos(p->lon - c->origin.lon);
    double complex below = CMPLX(k, p->sin_chi * s);
    double cos2_distance = ms_norm(below);
    if (cos2_distance < 0.03)
        return NAN;
    double complex sine = ms_cmad(CMPLX(p->sin_chi * k, s), conj(below), 0) / cos2_distance;
    double complex cosine = ms_cmad(-2 * sine, sine, 1), term = cosine, last = 1, slope = 1;
    for (int j = 1; j <= KRUEGER_TERMS; j++) {
        slope += 2 * j * c->alpha[j - 1] * term;
        double complex next = ms_cmad(2 * cosine, term, -last);
        last = term;
        term = next;
    }
    return log(ms_norm(slope) / cos2_distance) / 2;
}

/* The coefficients are from Karney, J. Geodesy 85 (2011), (35): row j begins with n^j. */
static void set_krueger(double es, constants *c) {
    static const double table[KRUEGER_TERMS][KRUEGER_TERMS] = {
        {1. / 2, -2. / 3, 5. / 16, 41. / 180, -127. / 288, 7891. / 37800},
        {13. / 48, -3. / 5, 557. / 1440, 281. / 630, -1983433. / 1935360},
        {61. / 240, -103. / 140, 15061. / 26880, 167603. / 181440},
        {49561. / 161280, -179. / 168, 6601661. / 7257600},
        {34729. / 80640, -3418889. / 1995840},
        {212378941. / 319334400}};
    double n = es / pow(1 + sqrt(1 - es), 2);
    for (int j = 0; j < KRUEGER_TERMS; j++)
        for (int k = 0; j + k < KRUEGER_TERMS; k++)
            c->alpha[j] += table[j][k] * pow(n, j + k + 1);
}

/* On Gauss's sphere, the isometric latitude is Q and longitudes are B times as great. */
static void on_gauss_sphere(const constants *c, const point *p, double *sin_Q, double *cos_Q) {
    double t = exp(c->Q + c->B * (p->psi - c->origin.psi));
    *cos_Q = 2 / (t + 1 / t);
    *sin_Q = (t - 1 / t) / (t + 1 / t);
}

/* The stereographic (21-4) of Gauss's sphere. */
static double double_stereographic(const constants *c, const point *p) {
    double sin_Q, cos_Q, lambda = c->B * remainder(p->lon - c->origin.lon, 2 * M_PI);
    on_gauss_sphere(c, p, &sin_Q, &cos_Q);
    return log(cos_Q / p->cos_chi / (1 + c->sin_Q * sin_Q + c->cos_Q * cos_Q * cos(lambda)));
}

/*
 * Hotine's map (9-11) to (9-24) is the oblique Mercator of Gauss's sphere. U is the sine of the
 * distance from the central line. Its seam is the meridian opposite the node, where that line
 * crosses the equator.
 */
static double oblique(const constants *c, const point *p) {
    double from_node = remainder(p->lon - c->origin.lon, 2 * M_PI) + c->past_node;
    if (fabs(from_node) > M_PI && !c->seam_allowed)
        return NAN;
    double lambda = c->B * (remainder(from_node, 2 * M_PI) - c->past_node);
    double sin_Q, cos_Q;
    on_gauss_sphere(c, p, &sin_Q, &cos_Q);
    double north = sin_Q * c->cos_Q - cos_Q * c->sin_Q * cos(lambda);
    double U = cos_Q * sin(lambda) * c->cos_azimuth - north * c->sin_azimuth;
    return log(cos_Q * cos_Q / (p->cos_chi * p->cos_chi * (1 - U * U))) / 2;
}

static void set_hotine(double es, double lat, double azimuth, constants *c) {
    c->B = sqrt(1 + es * pow(cos(lat), 4) / (1 - es));
    c->sin_Q = sin(lat) / c->B;
    c->Q = atanh(c->sin_Q);
    c->cos_Q = 1 / cosh(c->Q);
    c->sin_azimuth = sin(azimuth);
    c->cos_azimuth = cos(azimuth);
    c->past_node = atan2(c->sin_Q * c->sin_azimuth, c->cos_azimuth) / c->B;
}

void ms_standard_scales(const ms_standard_map *map, const ms_sphere_points *points) {
    static formula *const formulas[] = {stereographic, conic, transverse, oblique,
                                        double_stereographic};
    formula *const f = formulas[map->family];
    double es = points->es, lat = map->lat_0 * MS_DEGREE;
    constants c = {.origin = point_at(es, map->lon_0 * MS_DEGREE, lat),
                   .sin_lat = sin(lat),
                   .seam_allowed = points->seam_allowed};
    if (map->family == MS_TMERC)
        set_krueger(es, &c);
    if (map->family == MS_OMERC || map->family == MS_STEREA)
        set_hotine(es, lat, map->azimuth * MS_DEGREE, &c);
    double m = cos(lat) / sqrt(1 - es * c.sin_lat * c.sin_lat);
    double constant = log(map->k_0 * m / c.origin.cos_chi) - f(&c, &c.origin);
    const ms_sample *s = points->samples->at;
    for (size_t i = 0; i < points->samples->count; i++)
        points->ln_k[i] = s[i].gauss + s[i].ground + f(&c, &points->at[i]) + constant;
}
