#include "support/minimise.h"

#include <math.h>

double ms_minimise_1(ms_objective *f, void *data, double low, double high) {
    enum { SCAN = 8, SECTIONS = 20 };
    double step = (high - low) / SCAN, best = low, least = HUGE_VAL;
    for (int i = 0; i <= SCAN; i++) {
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
