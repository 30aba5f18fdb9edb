/*
 * Each step is certified. On a disc of radius r about z where |f' - f'(z)| <= |f'(z)| / 2, f is
 * one-to-one and covers the disc of radius 3/4 r |f'(z)| about f(z). A step of two thirds of that
 * therefore cannot change sheets. Steps shrink geometrically towards a fold, and grow after it.
 */
#include "core/continuation.h"

#include <math.h>

static bool is_steady(const ms_expansion *f, double share, double r) {
    double change = 0;
    for (int k = f->order; k >= 2; k--)
        change = (change + k * f->size[k]) * r;
    return change <= share * f->size[1];
}

double ms_steady_radius(const ms_expansion *f, double share, double guess) {
    const double ratio = 0.8, least = 1e-150, most = 1e150;
    double r = guess;
    while (r < most && is_steady(f, share, r / ratio))
        r /= ratio;
    while (!is_steady(f, share, r)) {
        r *= ratio;
        if (r < least)
            return 0;
    }
    return r;
}

/* The longest sure step from z. *radius carries the disc's radius from one step to the next. */
static double sure_step(const ms_polynomial *f, double complex z, ms_expansion *local,
                        double *radius) {
    ms_polynomial_expand(f, z, local);
    *radius = ms_steady_radius(local, 0.5, *radius);
    return 0.5 * *radius * local->size[1];
}

double ms_reach(const ms_polynomial *f, double complex z) {
    ms_expansion local;
    double radius = 1;
    return sure_step(f, z, &local, &radius);
}

/* a / b, by the quick way wherever the squares are in range. */
static double complex quotient(double complex a, double complex b) {
    double norm = ms_norm(b);
    return norm > 1e-200 && norm < 1e200 ? ms_cmad(a, conj(b), 0) * (1 / norm) : a / b;
}

bool ms_newton(const ms_polynomial *f, double complex w, double tolerance, double complex *z) {
    enum { MAX_STEPS = 30 };
    for (int i = 0; i < MAX_STEPS; i++) {
        double complex slope, value = ms_polynomial_at(f, *z, &slope);
        double complex step = quotient(value - w, slope);
        *z -= step;
        if (ms_norm(step) <= tolerance * tolerance)
            return true;
    }
    return false;
}

/*
 * About 10 steps reach a published map's folds; each factor of 10 in |w| beyond them takes a dozen
 * more, so the cap is out of reach for any finite w. Newton's method corrects each step, in 1 or 2
 * steps of its own on the way and 3 or 4 at the end.
 */
bool ms_continue(const ms_polynomial *f, double complex from, double complex to,
                 double complex *z) {
    enum { MAX_STEPS = 20000 };
    double length = cabs(to - from), start = cabs(from), done = 0, radius = 1;
    if (!(length > 0 && length < HUGE_VAL) || isnan(creal(*z)))
        return length == 0;

    double complex heading = (to - from) / length;
    for (int i = 0; i < MAX_STEPS; i++) {
        ms_expansion local;
        double step = sure_step(f, *z, &local, &radius);
        if (!(step > 1e-14 * (start + done)))
            return false;
        done += step;
        bool last = done >= length;
        double complex target = last ? to : from + done * heading;
        *z += quotient(target - local.term[0], local.term[1]);
        /* Beside a fold, rounding keeps corrections above any fraction of the tiny disc. */
        double floor = 1e-10 * sqrt(ms_norm(*z));
        if (!ms_newton(f, target, last ? floor : fmax(floor, 0.1 * radius), z))
            return false;
        if (last)
            return true;
    }
    return false;
}

double complex ms_continued_inverse(const ms_polynomial *f, double complex w) {
    double complex z = 0;
    return ms_continue(f, 0, w, &z) ? z : MS_NOWHERE;
}
