/*
 * Our maps have an analytic scale. Any other is differentiated, since proj_factors() measures
 * against the figure in the formulas, not the datum's, and knows nothing of a map's cuts.
 *
 * The steps go along the two great circles that leave the point to the east and to the north, on
 * the sphere of the ellipsoid's normals. A step of t is then N t or M t long, even at a pole.
 */
#include "measure/tissot.h"

#include "core/angle.h"
#include "core/complex_math.h"
#include "crs/projection.h"

/* Over the first step, 3 km on the Earth, both rounding and truncation are near 1e-12. */
static const double FIRST_STEP = 5e-4;
enum { MOST_STEPS = 5 }; /* each an eighth of the last */

/* A derivative's doubt is its share of difference from one of a lower order. */
static const double NO_DOUBT = 1e-5, MOST_DOUBT = 1e-3;

/* Axes nearer than this are equal: it is the noise of the differences. */
static const double ROUND = 2e-9, ROUND_ON_A_GRID = 1e-4;

typedef struct track {
    const modster_crs *crs;
    double lon, lat, sin_lat, cos_lat;
    double complex here; /* on the map */
    bool eastward;
} track;

typedef struct derivative {
    double complex value;
    double doubt;
} derivative;

/* The move on the map that a step makes; infinite if the map does not show where it ends. */
static double complex move(const track *t, double step) {
    double x = t->lon, y = t->lat + step;
    if (t->eastward) {
        double across = sin(step), along = cos(step);
        x += atan2(across, along * t->cos_lat);
        y = atan2(along * t->sin_lat, sqrt(ms_norm(CMPLX(across, along * t->cos_lat))));
    } else if (fabs(y) > M_PI_2) {
        x -= copysign(M_PI, x);
        y = copysign(M_PI, y) - y;
    }
    ms_crs_forward(t->crs, 1, &x, &y);
    return CMPLX(x, y) - t->here;
}

static void keep_surer(derivative *best, double complex value, double complex rougher) {
    double doubt = sqrt(ms_norm(value - rougher) / ms_norm(value));
    if (doubt < best->doubt)
        *best = (derivative){value, doubt};
}

/*
 * Central differences of the fourth order, which nearly always serve at once. Beside a cut or the
 * map's edge, one-sided ones do; and beside a singular point, shorter steps. Many formulas lose
 * digits beside a pole, so the first steps there are long enough to clear it.
 */
static bool differentiate(const track *t, double complex *slope) {
    derivative best = {0, HUGE_VAL};
    double first = t->cos_lat < 4 * FIRST_STEP ? 8 * FIRST_STEP : FIRST_STEP;
    for (int i = 0; i < MOST_STEPS && best.doubt > NO_DOUBT; i++) {
        double h = first / (1 << 3 * i);
        double complex f1[2] = {move(t, h), move(t, -h)}, f2[2] = {move(t, 2 * h), move(t, -2 * h)};
        double complex near = (f1[0] - f1[1]) / (2 * h), far = (f2[0] - f2[1]) / (4 * h);
        keep_surer(&best, (4 * near - far) / 3, near);
        for (int side = 0; side < 2 && best.doubt > NO_DOUBT; side++) {
            double s = side ? -h : h;
            double complex f3 = move(t, 3 * s), f4 = move(t, 4 * s);
            keep_surer(&best, (48 * f1[side] - 36 * f2[side] + 16 * f3 - 3 * f4) / (12 * s),
                       (4 * f1[side] - f2[side]) / (2 * s));
        }
    }
    *slope = best.value;
    return best.doubt < MOST_DOUBT;
}

void ms_radii(double a, double es, double lat, double *across, double *along) {
    double w2 = 1 - es * sin(lat) * sin(lat);
    *across = a / sqrt(w2);
    *along = *across * (1 - es) / w2;
}

static bool by_differences(const modster_crs *crs, double lon, double lat, ms_tissot *tissot) {
    double x = lon, y = lat, n, m;
    if (ms_crs_forward(crs, 1, &x, &y) > 0)
        return false;
    track t = {crs, lon, lat, sin(lat), cos(lat), CMPLX(x, y), .eastward = true};
    double complex east, north;
    if (!differentiate(&t, &east))
        return false;
    t.eastward = false;
    if (!differentiate(&t, &north))
        return false;
    ms_radii(crs->a, crs->es, lat, &n, &m);
    east /= n;
    north /= m;
    /* The derivative is the sum of a part that keeps angles and one that mirrors them. */
    double complex turned = CMPLX(cimag(north), -creal(north));
    double kept = sqrt(ms_norm(east + turned)) / 2, mirrored = sqrt(ms_norm(east - turned)) / 2;
    double mean = fmax(kept, mirrored), spread = fmin(kept, mirrored);
    spread = spread < (crs->grid ? ROUND_ON_A_GRID : ROUND) * mean ? 0 : spread;
    *tissot = (ms_tissot){mean - spread, mean + spread, sqrt(ms_norm(north)), sqrt(ms_norm(east)),
                          carg(turned)};
    return tissot->least > 0;
}

/* A map that is conformal on one figure stretches another along the meridians and parallels. */
static bool by_formula(const modster_crs *crs, double lon, double lat, ms_tissot *tissot) {
    const modster_params *p = &crs->operation.params;
    double k, convergence, n = 1, m = 1, map_n = 1, map_m = 1;
    if (modster_factors(crs->map, lon, lat, &k, &convergence) != MODSTER_OK)
        return false;
    if (p->a != crs->a || p->es != crs->es) {
        ms_radii(crs->a, crs->es, lat, &n, &m);
        ms_radii(p->a, p->es, lat, &map_n, &map_m);
    }
    double meridian = k * map_m / m, parallel = k * map_n / n;
    *tissot = (ms_tissot){fmin(meridian, parallel), fmax(meridian, parallel), meridian, parallel,
                          convergence};
    return true;
}

/* From the CRS's own ellipsoid and unit to the real ones. */
static void enlarge(const modster_crs *crs, double lat, ms_tissot *tissot) {
    const ms_real_ellipsoid *real = crs->enlargement.ellipsoid;
    double factor = crs->enlargement.by_unit;
    if (real) {
        double n, m, real_n, real_m;
        ms_radii(crs->a, crs->es, lat, &n, &m);
        ms_radii(real->a, real->es, lat, &real_n, &real_m);
        factor *= sqrt(n * m / (real_n * real_m));
    }
    tissot->least *= factor;
    tissot->greatest *= factor;
    tissot->meridian *= factor;
    tissot->parallel *= factor;
}

bool ms_tissot_at(const modster_crs *crs, double lon, double lat, ms_tissot *tissot) {
    bool known = (crs->map ? by_formula : by_differences)(crs, lon, lat, tissot);
    if (known)
        enlarge(crs, lat, tissot);
    else
        *tissot = (ms_tissot){NAN, NAN, NAN, NAN, NAN};
    return known;
}

double ms_angular_error(double least, double greatest) {
    return 2 * asin((greatest - least) / (greatest + least));
}
