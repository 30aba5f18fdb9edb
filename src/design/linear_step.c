#include "design/linear_step.h"

#include "core/error.h"
#include "support/least_squares.h"
#include "support/linear_programme.h"
#include "support/vector.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(MS_MAX_UNKNOWNS < MS_PROGRAMME_MAX_UNKNOWNS, "the programme has one unknown more");

static modster_status solver_failed(const char *which) {
    return MS_FAIL(MODSTER_NO_SOLUTION, "the solver of %s failed; try a lower order", which);
}

modster_status ms_least_squares_step(const ms_linear_model *model, double damping, double *d) {
    size_t m = (size_t)model->unknowns, rows = model->rows + m;
    double *a = calloc(rows * (m + 1), sizeof *a);
    if (!a)
        return MS_OUT_OF_MEMORY();
    double *b = a + rows * m;
    for (size_t i = 0; i < model->rows; i++) {
        for (size_t j = 0; j < m; j++)
            a[j * rows + i] = model->J[i * m + j];
        b[i] = -model->r[i];
    }
    for (size_t j = 0; j < m; j++)
        a[j * rows + model->rows + j] = damping * sqrt((double)model->rows);
    bool solved = ms_least_squares(rows, m, a, d);
    free(a);
    return solved ? MODSTER_OK : solver_failed("least squares");
}

/*
 * The linear programme: minimise t, with sign_i (r_i + J_i d) <= t for the rows taken so far. Few
 * rows ever bind, so it starts with those that did last time and takes in the worst of the others,
 * one from each cell, until none is violated. All is divided by the present error, to be near 1.
 */
typedef struct programme {
    ms_programme *lp;
    const ms_linear_model *model;
    double unit;
    size_t *row; /* for each of its rows: twice the model's, and 1 more if from below */
    size_t count;
} programme;

static bool add_rows(programme *p, const size_t *rows, size_t count) {
    int m = p->model->unknowns;
    for (size_t k = 0; k < count; k++) {
        size_t i = rows[k] / 2;
        double sign = rows[k] % 2 ? -1 : 1, a[MS_MAX_UNKNOWNS + 1];
        for (int j = 0; j < m; j++)
            a[j] = sign * p->model->J[i * m + j];
        a[m] = -1;
        if (!ms_programme_add_row(p->lp, a, -sign * p->model->r[i] / p->unit))
            return false;
        p->row[p->count++] = rows[k];
    }
    return true;
}

/* Lists the worst row above t in each cell, from each side. *greatest is the worst of all. */
static size_t find_violations(const programme *p, const double *d, double t, size_t *rows,
                              double *greatest) {
    const ms_linear_model *model = p->model;
    double worst[2 * MS_CELLS] = {0};
    size_t which[2 * MS_CELLS] = {0}, m = (size_t)model->unknowns, count = 0;
    *greatest = 0;
    for (size_t i = 0; i < model->rows; i++) {
        double value = model->r[i] / p->unit + ms_dot_product(m, model->J + i * m, d);
        int slot = 2 * model->cell[i] + (value < 0);
        *greatest = fabs(value) > *greatest ? fabs(value) : *greatest;
        if (fabs(value) > t && fabs(value) > worst[slot]) {
            worst[slot] = fabs(value);
            which[slot] = 2 * i + (value < 0);
        }
    }
    for (int slot = 0; slot < 2 * MS_CELLS; slot++)
        if (worst[slot] > t + 0.25 * (*greatest - t))
            rows[count++] = which[slot];
    return count;
}

/* x is d and then t. */
static modster_status solve(programme *p, double *x, double *greatest) {
    enum { MAX_ROUNDS = 40 }; /* usually 3 to 6; after any round, x is a step that can be judged */
    const ms_linear_model *model = p->model;
    size_t rows[2 * MS_CELLS], count = 0;
    for (size_t i = 0; i < model->rows && count < (size_t)2 * MS_CELLS; i++)
        if (model->bound[i])
            rows[count++] = 2 * i + (model->bound[i] < 0);
    if (!add_rows(p, rows, count))
        return MS_OUT_OF_MEMORY();
    for (int round = 0;; round++) {
        count = find_violations(p, x, x[model->unknowns] + 1e-4, rows, greatest);
        if ((count == 0 && round > 0) || round == MAX_ROUNDS || p->count + count > 4 * model->rows)
            return MODSTER_OK;
        if (!add_rows(p, rows, count))
            return MS_OUT_OF_MEMORY();
        if (ms_programme_solve(p->lp, x) != MS_PROGRAMME_SOLVED)
            return solver_failed("linear programmes");
    }
}

modster_status ms_minimax_step(ms_linear_model *model, double limit, double *d, double *greatest) {
    size_t m = (size_t)model->unknowns;
    programme p = {.model = model, .row = malloc(4 * model->rows * sizeof *p.row)};
    for (size_t i = 0; i < model->rows; i++)
        p.unit = fmax(p.unit, fabs(model->r[i]));

    double lower[MS_MAX_UNKNOWNS + 1] = {0}, upper[MS_MAX_UNKNOWNS + 1];
    double cost[MS_MAX_UNKNOWNS + 1] = {0}, x[MS_MAX_UNKNOWNS + 1] = {0};
    for (size_t j = 0; j < m; j++) {
        lower[j] = -limit / p.unit;
        upper[j] = limit / p.unit;
    }
    upper[m] = 2; /* with no step at all, t is 1 */
    cost[m] = 1;
    x[m] = 0.9; /* the first rows to be taken are those above this */
    p.lp = ms_programme_create(m + 1, cost, lower, upper);
    modster_status status = p.lp && p.row ? solve(&p, x, greatest) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK) {
        memset(model->bound, 0, model->rows);
        for (size_t k = 0; k < p.count; k++)
            if (ms_programme_binds(p.lp, k))
                model->bound[p.row[k] / 2] = p.row[k] % 2 ? -1 : 1;
        for (size_t j = 0; j < m; j++)
            d[j] = x[j] * p.unit;
        *greatest *= p.unit;
    }
    ms_programme_destroy(p.lp);
    free(p.row);
    return status;
}
