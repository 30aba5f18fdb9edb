#include "reference.h"

#include <float.h>
#include <math.h>

#if LDBL_MANT_DIG >= 113
typedef long double quad;
#define Q(function) function##l
#else
#include <quadmath.h>
typedef __float128 quad;
#define Q(function) function##q
#endif

#define PI (4 * Q(atan)(1))

typedef struct position {
    quad x, y, k;
} position;

/* (3-1) */
static quad conformal(quad e, quad phi) {
    quad es = e * Q(sin)(phi);
    return 2 * Q(atan)(Q(tan)(PI / 4 + phi / 2) * Q(pow)((1 - es) / (1 + es), e / 2)) - PI / 2;
}

/* (14-15) */
static quad parallel_radius(quad e, quad phi) {
    return Q(cos)(phi) / Q(sqrt)(1 - e * e * Q(sin)(phi) * Q(sin)(phi));
}

static quad isometric(quad e, quad phi) {
    return Q(log)(Q(tan)(PI / 4 + conformal(e, phi) / 2));
}

/* (26-18) to (26-21); with the factor of (21-27) in a plain stereographic. */
static position stereographic(const modster_params *p, quad e, quad lambda, quad phi) {
    quad chi = conformal(e, phi), chi_1 = conformal(e, p->lat_0);
    quad s = 2 / (1 + Q(sin)(chi_1) * Q(sin)(chi) + Q(cos)(chi_1) * Q(cos)(chi) * Q(cos)(lambda));
    if (p->order == 0)
        s *= parallel_radius(e, p->lat_0) / Q(cos)(chi_1);
    return (position){
        s * Q(cos)(chi) * Q(sin)(lambda),
        s * (Q(cos)(chi_1) * Q(sin)(chi) - Q(sin)(chi_1) * Q(cos)(chi) * Q(cos)(lambda)),
        s * Q(cos)(chi) / parallel_radius(e, phi)};
}

/* A point on Gauss's conformal sphere, the centre's latitude there, and the scale onto it. */
typedef struct on_sphere {
    quad radius, L, beta, phi_c, k;
} on_sphere;

static on_sphere gauss(const modster_params *p, quad e, quad lambda, quad phi) {
    quad es = e * e, sin_0 = Q(sin)((quad)p->lat_0);
    quad n = Q(sqrt)(1 + es * Q(pow)(Q(cos)((quad)p->lat_0), 4) / (1 - es));
    quad phi_c = Q(asin)(sin_0 / n), radius = Q(sqrt)(1 - es) / (1 - es * sin_0 * sin_0);
    quad psi = isometric(0, phi_c) + n * (isometric(e, phi) - isometric(e, p->lat_0));
    quad beta = Q(atan)(Q(sinh)(psi));
    return (on_sphere){radius, n * lambda, beta, phi_c,
                       radius * n * Q(cos)(beta) / parallel_radius(e, phi)};
}

/* The spherical transverse Mercator, (8-1) to (8-4). */
static position gauss_schreiber(on_sphere g) {
    quad B = Q(cos)(g.beta) * Q(sin)(g.L);
    return (position){g.radius * Q(atanh)(B),
                      g.radius * (Q(atan2)(Q(tan)(g.beta), Q(cos)(g.L)) - g.phi_c),
                      g.k / Q(sqrt)(1 - B * B)};
}

/* The spherical stereographic, (21-2) to (21-4). */
static position double_stereographic(on_sphere g) {
    quad ahead = Q(cos)(g.beta) * Q(cos)(g.L), up = Q(sin)(g.beta);
    quad k = 2 / (1 + Q(sin)(g.phi_c) * up + Q(cos)(g.phi_c) * ahead);
    return (position){g.radius * k * Q(cos)(g.beta) * Q(sin)(g.L),
                      g.radius * k * (Q(cos)(g.phi_c) * up - Q(sin)(g.phi_c) * ahead), g.k * k};
}

static position project(const modster_params *p, quad lon, quad phi) {
    quad e = Q(sqrt)((quad)p->es), lambda = Q(remainder)(lon - p->lon_0, 2 * PI);
    position z = p->base == MODSTER_BASE_STERE ? stereographic(p, e, lambda, phi)
                 : p->base == REFERENCE_STEREA ? double_stereographic(gauss(p, e, lambda, phi))
                 : p->base == MODSTER_BASE_GSTMERC
                     ? gauss_schreiber(gauss(p, e, lambda, phi))
                     : (position){lambda, isometric(e, phi) - isometric(e, p->lat_0),
                                  1 / parallel_radius(e, phi)};
    position w = p->order ? (position){0, 0, 0} : z;
    quad power_x = 1, power_y = 0, F2 = 0, F1 = 0;
    for (int j = 1; j <= p->order; j++) { /* (26-4) and (26-5), term by term */
        F2 += j * (p->A[j] * power_x - p->B[j] * power_y);
        F1 += j * (p->A[j] * power_y + p->B[j] * power_x);
        quad next_x = power_x * z.x - power_y * z.y;
        power_y = power_x * z.y + power_y * z.x;
        power_x = next_x;
        w.x += p->A[j] * power_x - p->B[j] * power_y;
        w.y += p->A[j] * power_y + p->B[j] * power_x;
        w.k = Q(hypot)(F2, F1) * z.k;
    }
    return (position){w.x * p->a * p->k_0 + p->x_0, w.y * p->a * p->k_0 + p->y_0, w.k * p->k_0};
}

double reference_error(const modster_params *params, double lon, double lat, double x, double y,
                       bool degrees) {
    quad unit = degrees ? PI / 180 : 1, last = PI / 2 - 1e-20; /* (3-1) is singular at a pole */
    position w = project(params, lon * unit, Q(fmax)(-last, Q(fmin)(last, lat * unit)));
    double error = (double)(Q(hypot)(x - w.x, y - w.y) / w.k / params->a);
    return isfinite(error) ? error : HUGE_VAL;
}

void reference_point(const modster_params *params, double lon, double lat, double *x, double *y) {
    position w = project(params, lon, lat);
    *x = (double)w.x;
    *y = (double)w.y;
}

void reference_factors(const modster_params *params, double lon, double lat, double *scale,
                       double *convergence) {
    const quad half = 1e-11;
    position west = project(params, lon - half, lat), east = project(params, lon + half, lat);
    quad m = parallel_radius(Q(sqrt)((quad)params->es), lat);
    *scale = (double)(Q(hypot)(east.x - west.x, east.y - west.y) / (2 * half * params->a * m));
    *convergence = (double)Q(atan2)(east.y - west.y, east.x - west.x);
}

double reference_k0(double es, double lat_ts) {
    quad e = Q(sqrt)((quad)es), t = Q(tan)(PI / 4 - conformal(e, lat_ts) / 2);
    return (double)(parallel_radius(e, lat_ts) / (2 * t) *
                    Q(sqrt)(Q(pow)(1 + e, 1 + e) * Q(pow)(1 - e, 1 - e)));
}
