/*
 * In the plane of w = f(z) the sheet is easy to outline: a large circle, with a thin notch along
 * each cut. In ln w its sides are straight. Newton's method follows them in z, from point to point.
 */
#include "export/domain/sheet_outline.h"

#include "support/array.h"

#include <math.h>

typedef struct tracer {
    const ms_series *f;
    ms_series slope;
    OGRGeometryH ring; /* null on the way out to the outline */
    double complex z, ln_w;
    bool failed;
} tracer;

static bool is_near(const tracer *t, double complex z, double complex ln_w, double within) {
    return cabs(ms_series_at(t->f, z) * cexp(-ln_w) - 1) < within;
}

/* Halves the stretch, at most 40 times, until a straight edge in z stays well within the gap. */
static void extend(tracer *t, double complex ln_w, int depth) {
    double complex z = t->z, w = cexp(ln_w), middle = (t->ln_w + ln_w) / 2;
    bool is_short = cabs(ln_w - t->ln_w) < 0.5;
    for (int i = 0; is_short && i < 6; i++)
        z -= (ms_series_at(t->f, z) - w) / ms_series_at(&t->slope, z);
    if (is_short && is_near(t, z, ln_w, 1e-8) && is_near(t, (z + t->z) / 2, middle, MS_GAP / 5)) {
        t->z = z;
        t->ln_w = ln_w;
        if (t->ring)
            OGR_G_AddPoint_2D(t->ring, creal(z), cimag(z));
        return;
    }
    t->failed |= depth == 40;
    if (!t->failed)
        extend(t, middle, depth + 1);
    if (!t->failed)
        extend(t, ln_w, depth + 1);
}

/* The circle's radius in w. The folds are known out to 1e50. */
static double circle_of(const ms_map_parts *parts, double farthest) {
    double most = 0;
    for (int j = 1; j <= parts->f.degree; j++)
        most += cabs(parts->f.c[j]) * pow(farthest, j);
    return fmin(fmin(most, 1e49), (1 - MS_GAP) * parts->radius / parts->scale);
}

/* Leaves the centre, where f is as its first term, for the outline's first point. */
static void start(tracer *t, double complex ln_w) {
    t->ln_w = CMPLX(fmin(creal(ln_w), log(1e-12 * cabs(t->f->c[1]))), cimag(ln_w));
    t->z = cexp(t->ln_w) / t->f->c[1];
    extend(t, ln_w, 0);
    t->ring = OGR_G_CreateGeometry(wkbLinearRing);
    OGR_G_AddPoint_2D(t->ring, creal(t->z), cimag(t->z));
}

/* Anticlockwise. Between two notch sides the radius is that of the deepest notch there. */
OGRGeometryH ms_sheet_outline(const ms_map_parts *parts, double farthest) {
    double x[MODSTER_MAX_ORDER], y[MODSTER_MAX_ORDER];
    double sides[2 * MODSTER_MAX_ORDER + 2] = {-M_PI, M_PI}, circle = circle_of(parts, farthest);
    double complex fold[MODSTER_MAX_ORDER];
    size_t folds = modster_folds(parts->sheet, x, y), count = 2;
    for (size_t i = 0; i < folds; i++) {
        fold[i] = (CMPLX(x[i], y[i]) - parts->origin) / parts->scale;
        sides[count++] = remainder(carg(fold[i]) - MS_GAP, 2 * M_PI);
        sides[count++] = remainder(carg(fold[i]) + MS_GAP, 2 * M_PI);
    }
    ms_sort_numbers(sides, count);

    tracer t = {&parts->f, .slope = ms_series_derivative(&parts->f)};
    double first = 0;
    for (size_t k = 0; k + 1 < count; k++) {
        double radius = circle, middle = (sides[k] + sides[k + 1]) / 2;
        for (size_t i = 0; i < folds; i++)
            if (fabs(remainder(middle - carg(fold[i]), 2 * M_PI)) <= MS_GAP)
                radius = fmin(radius, (1 - MS_GAP) * cabs(fold[i]));
        if (k == 0)
            start(&t, CMPLX(first = log(radius), -M_PI));
        if (log(radius) != creal(t.ln_w))
            extend(&t, CMPLX(log(radius), sides[k]), 0);
        extend(&t, CMPLX(log(radius), sides[k + 1]), 0);
    }
    if (first != creal(t.ln_w))
        extend(&t, CMPLX(first, M_PI), 0);
    /* The last point is the first, but for rounding. */
    OGR_G_SetPoint_2D(t.ring, OGR_G_GetPointCount(t.ring) - 1, OGR_G_GetX(t.ring, 0),
                      OGR_G_GetY(t.ring, 0));
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(polygon, t.ring);
    if (t.failed)
        OGR_G_DestroyGeometry(polygon);
    return t.failed ? NULL : polygon;
}
