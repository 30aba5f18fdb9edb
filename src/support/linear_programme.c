/*
 * The dual simplex method. With n unknowns, n active rows meet in a vertex x, and no edge from it
 * lowers the cost. Each step brings in the row that x breaks most, in place of the one whose loss
 * keeps that true. The sides of the box are the first 2n rows, and its cheapest corner is the
 * start.
 */
#include "support/linear_programme.h"

#include "support/array.h"
#include "support/vector.h"

#include <math.h>

enum { N = MS_PROGRAMME_MAX_UNKNOWNS };

static const double ROW_TOLERANCE = 1e-8, LEAST_PIVOT = 1e-11;

struct ms_programme {
    size_t n, count;
    double *rows; /* each is a, and then b */
    double cost[N], nudged_cost[N], x[N];
    double price_tolerance; /* far less than any nudge */
    size_t active[N];
    double inverse[N][N]; /* [i]: the move of x that raises active row i by 1, and no other */
};

static const double *row_at(const ms_programme *p, size_t k) {
    return p->rows + k * (p->n + 1);
}
static double lower_of(const ms_programme *p, size_t j) {
    return -row_at(p, 2 * j)[p->n];
}
static double upper_of(const ms_programme *p, size_t j) {
    return row_at(p, 2 * j + 1)[p->n];
}

static double excess(const ms_programme *p, size_t k) {
    return ms_dot_product(p->n, row_at(p, k), p->x) - row_at(p, k)[p->n];
}

/* What the cost would gain if active row i were eased by 1. */
static double price(const ms_programme *p, size_t i) {
    return fmax(0, -ms_dot_product(p->n, p->nudged_cost, p->inverse[i]));
}

/* Writes row k as the sum of w[i] times active row i. */
static void expand(const ms_programme *p, size_t k, double *w) {
    for (size_t i = 0; i < p->n; i++)
        w[i] = ms_dot_product(p->n, row_at(p, k), p->inverse[i]);
}

static void exchange(ms_programme *p, size_t out, size_t k, const double *w) {
    for (size_t j = 0; j < p->n; j++)
        p->inverse[out][j] /= w[out];
    for (size_t i = 0; i < p->n; i++)
        if (i != out)
            ms_add_multiple(p->n, p->inverse[i], -w[i], p->inverse[out]);
    p->active[out] = k;
}

/* Inverts the active rows afresh, by Gauss and Jordan's elimination, to shed rounding errors. */
static void invert(ms_programme *p) {
    size_t active[N];
    bool taken[N] = {false};
    for (size_t i = 0; i < p->n; i++) {
        active[i] = p->active[i];
        for (size_t j = 0; j < p->n; j++)
            p->inverse[i][j] = i == j;
    }
    for (size_t k = 0; k < p->n; k++) {
        double w[N];
        size_t out = 0;
        expand(p, active[k], w);
        for (size_t i = 1; i < p->n; i++)
            if (taken[out] || (!taken[i] && fabs(w[i]) > fabs(w[out])))
                out = i;
        taken[out] = true;
        exchange(p, out, active[k], w);
    }
}

/* Moves x onto the active rows, and returns how far off them it was. */
static double move_to_vertex(ms_programme *p) {
    double off[N], sum = 0;
    for (size_t i = 0; i < p->n; i++)
        off[i] = excess(p, p->active[i]);
    for (size_t i = 0; i < p->n; i++) {
        ms_add_multiple(p->n, p->x, -off[i], p->inverse[i]);
        sum += fabs(off[i]);
    }
    return sum;
}

/* The row that x breaks most, or the count of rows if it breaks none. */
static size_t row_to_enter(const ms_programme *p) {
    size_t found = p->count;
    double greatest = ROW_TOLERANCE;
    for (size_t k = 0; k < p->count; k++) {
        double by = excess(p, k);
        if (!(by <= greatest)) {
            greatest = by;
            found = k;
        }
    }
    return found;
}

/* Harris's test: of the rows whose price reaches 0 first, or nearly so, the one of largest w. */
static size_t row_to_leave(const ms_programme *p, const double *w) {
    double prices[N], limit = HUGE_VAL, largest = LEAST_PIVOT;
    size_t found = p->n;
    for (size_t i = 0; i < p->n; i++) {
        prices[i] = price(p, i);
        if (w[i] > LEAST_PIVOT)
            limit = fmin(limit, (prices[i] + p->price_tolerance) / w[i]);
    }
    for (size_t i = 0; i < p->n; i++)
        if (w[i] > largest && prices[i] / w[i] <= limit) {
            largest = w[i];
            found = i;
        }
    return found;
}

/* The least value in the box of c . x plus the sum of y[i] times the excess of active row i. */
static double least_in_box(const ms_programme *p, const double *c, const double *y) {
    double sum[N + 1] = {0};
    memcpy(sum, c, p->n * sizeof *c);
    for (size_t i = 0; i < p->n; i++)
        ms_add_multiple(p->n + 1, sum, y[i], row_at(p, p->active[i]));
    double least = -sum[p->n];
    for (size_t j = 0; j < p->n; j++)
        least += sum[j] * (sum[j] > 0 ? lower_of(p, j) : upper_of(p, j));
    return least;
}

/* By duality, any prices give a floor under the cost, however they were rounded. */
static bool proves_least(const ms_programme *p) {
    double y[N], cost = ms_dot_product(p->n, p->cost, p->x);
    for (size_t i = 0; i < p->n; i++)
        y[i] = price(p, i);
    return cost - least_in_box(p, p->cost, y) <= 1e-6 * (1 + fabs(cost));
}

/* Whether row k is broken wherever in the box the active rows hold. */
static bool proves_infeasible(const ms_programme *p, size_t k, const double *w) {
    double y[N];
    for (size_t i = 0; i < p->n; i++)
        y[i] = fmax(0, -w[i]);
    return least_in_box(p, row_at(p, k), y) > row_at(p, k)[p->n];
}

ms_programme_result ms_programme_solve(ms_programme *p, double *x) {
    size_t max_steps = 200 * p->n; /* usually 2n to 10n from the corner */
    for (size_t step = 0, age = 1; step < max_steps; step++, age++) {
        if (age > 2 * p->n) {
            invert(p);
            age = 0;
        }
        /* A long move leaves a rounding error, which a second one removes. */
        if (!isfinite(move_to_vertex(p) + move_to_vertex(p)))
            break;
        double w[N];
        size_t k = row_to_enter(p);
        if (k < p->count) {
            expand(p, k, w);
            size_t out = row_to_leave(p, w);
            if (out < p->n) {
                exchange(p, out, k, w);
                continue;
            }
            if (proves_infeasible(p, k, w))
                return MS_PROGRAMME_INFEASIBLE;
        } else if (proves_least(p)) {
            memcpy(x, p->x, p->n * sizeof *x);
            return MS_PROGRAMME_SOLVED;
        }
        if (age == 0)
            break;
        age = 2 * p->n; /* a fresh inverse may yet give the proof */
    }
    return MS_PROGRAMME_FAILED;
}

bool ms_programme_add_row(ms_programme *p, const double *a, double b) {
    if (!ms_grow(&p->rows, p->count, (p->n + 1) * sizeof *p->rows))
        return false;
    double *row = p->rows + p->count++ * (p->n + 1);
    memcpy(row, a, p->n * sizeof *a);
    row[p->n] = b;
    return true;
}

bool ms_programme_binds(const ms_programme *p, size_t row) {
    for (size_t i = 0; i < p->n; i++)
        if (p->active[i] == row + 2 * p->n)
            return true;
    return false;
}

ms_programme *ms_programme_create(size_t unknowns, const double *cost, const double *lower,
                                  const double *upper) {
    ms_programme *p = calloc(1, sizeof *p);
    if (!p)
        return NULL;
    p->n = unknowns;
    p->price_tolerance = HUGE_VAL;
    for (size_t j = 0; j < unknowns; j++) {
        double down[N] = {0}, up[N] = {0};
        down[j] = -1;
        up[j] = 1;
        if (!ms_programme_add_row(p, down, -lower[j]) || !ms_programme_add_row(p, up, upper[j])) {
            ms_programme_destroy(p);
            return NULL;
        }
        /* Small, unequal additions to the costs break the ties in which the method could circle. */
        double nudge = 2e-9 * (1 + fmod(0.618034 * (double)j, 1)) / fmax(1, upper[j] - lower[j]);
        p->price_tolerance = fmin(p->price_tolerance, nudge / 1e4);
        p->cost[j] = cost[j];
        p->nudged_cost[j] = cost[j] + (cost[j] < 0 ? -nudge : nudge);
        p->active[j] = 2 * j + (cost[j] < 0);
        p->inverse[j][j] = cost[j] < 0 ? 1 : -1;
    }
    return p;
}

void ms_programme_destroy(ms_programme *p) {
    if (p)
        free(p->rows);
    free(p);
}
