#include "support/minimise.h"

#include "support/vector.h"

#include <math.h>
#include <string.h>

double ms_minimise_1(ms_objective *f, void *data, double low, double high, int parts) {
    enum { SECTIONS = 20 };
    double step = (high - low) / parts, best = low, least = HUGE_VAL;
    for (int i = 0; i <= parts; i++) {
        double at = low + i * step, value = f(&at, data);
        best = value < least ? at : best;
        least = fmin(least, value);
    }
    low = fmax(low, best - step);
    high = fmin(high, best + step);
    for (int i = 0; i < SECTIONS; i++) {
        double far = high - best > best - low ? high : low;
        double at = best + 0.381966 * (far - best), value = f(&at, data);
        if (value < least) {
            *(at > best ? &low : &high) = best;
            best = at;
            least = value;
        } else {
            *(at > best ? &high : &low) = at;
        }
    }
    return best;
}

typedef struct vertex {
    double at[2], value;
} vertex;

/* The point a share t of the way from a to b. */
static vertex between(ms_objective *f, void *data, vertex a, vertex b, double t) {
    vertex v = {{a.at[0] + t * (b.at[0] - a.at[0]), a.at[1] + t * (b.at[1] - a.at[1])}, 0};
    v.value = f(v.at, data);
    return v;
}

static void order(vertex *a, vertex *b) {
    if (b->value < a->value) {
        vertex better = *b;
        *b = *a;
        *a = better;
    }
}

void ms_minimise_2(ms_objective *f, void *data, double size, double at[2]) {
    enum { STEPS = 60 };
    vertex v[3] = {{{at[0], at[1]}, 0}, {{at[0] + size, at[1]}, 0}, {{at[0], at[1] + size}, 0}};
    for (int i = 0; i < 3; i++)
        v[i].value = f(v[i].at, data);
    for (int step = 0;; step++) {
        order(&v[0], &v[1]);
        order(&v[1], &v[2]);
        order(&v[0], &v[1]);
        if (step == STEPS)
            break;
        vertex middle = {{(v[0].at[0] + v[1].at[0]) / 2, (v[0].at[1] + v[1].at[1]) / 2}, 0};
        vertex next = between(f, data, v[2], middle, 2);
        if (next.value < v[0].value) {
            vertex further = between(f, data, v[2], middle, 3);
            order(&next, &further);
        } else if (!(next.value < v[1].value)) {
            next = between(f, data, v[2], middle, next.value < v[2].value ? 1.5 : 0.5);
        }
        if (next.value < v[2].value) {
            v[2] = next;
        } else {
            v[1] = between(f, data, v[0], v[1], 0.5);
            v[2] = between(f, data, v[0], v[2], 0.5);
        }
    }
    at[0] = v[0].at[0];
    at[1] = v[0].at[1];
}

typedef struct slope_point {
    double at[MS_MAX_VARIABLES], gradient[MS_MAX_VARIABLES], value;
} slope_point;

/* Corrects the inverse Hessian H, so that it takes the change of gradient y to the step s. */
static void learn_curvature(size_t n, double (*H)[MS_MAX_VARIABLES], const slope_point *from,
                            const slope_point *to) {
    double s[MS_MAX_VARIABLES], y[MS_MAX_VARIABLES], Hy[MS_MAX_VARIABLES];
    for (size_t i = 0; i < n; i++) {
        s[i] = to->at[i] - from->at[i];
        y[i] = to->gradient[i] - from->gradient[i];
    }
    double sy = ms_dot_product(n, s, y);
    if (!(sy > 0))
        return;
    for (size_t i = 0; i < n; i++)
        Hy[i] = ms_dot_product(n, H[i], y);
    double along = (1 + ms_dot_product(n, y, Hy) / sy) / sy;
    for (size_t i = 0; i < n; i++) {
        ms_add_multiple(n, H[i], along * s[i] - Hy[i] / sy, s);
        ms_add_multiple(n, H[i], -s[i] / sy, Hy);
    }
}

double ms_minimise_smooth(ms_smooth_objective *f, void *data, size_t count, double size,
                          int max_steps, double *at) {
    enum { MAX_CUTS = 12 };
    const double least_gain = 1e-6;
    double H[MS_MAX_VARIABLES][MS_MAX_VARIABLES] = {{0}}, way[MS_MAX_VARIABLES];
    slope_point here = {0}, next = {0};
    memcpy(here.at, at, count * sizeof *at);
    here.value = f(here.at, here.gradient, data);
    double steepness = sqrt(ms_dot_product(count, here.gradient, here.gradient));
    for (size_t i = 0; i < count; i++)
        H[i][i] = size / fmax(steepness, 1e-3);
    for (int step = 0; step < max_steps; step++) {
        for (size_t i = 0; i < count; i++)
            way[i] = -ms_dot_product(count, H[i], here.gradient);
        double promised = -ms_dot_product(count, way, here.gradient), length = 1;
        if (!(promised > least_gain))
            break;
        for (int cut = 0; cut < MAX_CUTS; cut++) {
            next = here;
            ms_add_multiple(count, next.at, length, way);
            next.value = f(next.at, next.gradient, data);
            if (next.value < here.value - 1e-4 * length * promised)
                break;
            length /= 4;
        }
        if (!(next.value < here.value))
            break;
        learn_curvature(count, H, &here, &next);
        here = next;
    }
    memcpy(at, here.at, count * sizeof *at);
    return here.value;
}
