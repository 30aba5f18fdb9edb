#include "design/linear_step.h"

#include <coin/Clp_C_Interface.h>
#include <lapacke.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool ms_least_squares_step(const ms_linear_model *model, double damping, double *d) {
    size_t m = (size_t)model->unknowns, rows = model->rows + m;
    double *a = calloc(rows * (m + 1), sizeof *a);
    if (!a)
        return false;
    double *b = a + rows * m;
    for (size_t i = 0; i < model->rows; i++) {
        for (size_t j = 0; j < m; j++)
            a[j * rows + i] = model->J[i * m + j];
        b[i] = -model->r[i];
    }
    for (size_t j = 0; j < m; j++)
        a[j * rows + model->rows + j] = damping * sqrt((double)model->rows);
    int info =
        LAPACKE_dgels(LAPACK_COL_MAJOR, 'N', (int)rows, (int)m, 1, a, (int)rows, b, (int)rows);
    memcpy(d, b, m * sizeof *d);
    free(a);
    return info == 0;
}

/*
 * The linear programme: minimise t, with sign_i (r_i + J_i d) <= t for the rows taken so far. Few
 * rows ever bind, so it starts with those that did last time and takes in the worst of the others,
 * one from each cell, until none is violated. All is divided by the present error, to be near 1.
 */
typedef struct programme {
    Clp_Simplex *lp;
    const ms_linear_model *model;
    double unit;
    size_t *row; /* for each of its rows: twice the model's, and 1 more if from below */
    int count;
} programme;

static bool add_rows(programme *p, const size_t *rows, int count) {
    int m = p->model->unknowns;
    size_t width = (size_t)m + 1, n = (size_t)count;
    double *numbers = malloc((n * (width + 2) + 1) * sizeof *numbers);
    int *indices = malloc((n * (width + 1) + 1) * sizeof *indices);
    if (numbers && indices) {
        double *lower = numbers + n * width, *upper = lower + n;
        int *starts = indices + n * width;
        for (size_t k = 0; k < n; k++) {
            size_t i = rows[k] / 2;
            double sign = rows[k] % 2 ? -1 : 1;
            for (int j = 0; j <= m; j++) {
                numbers[k * width + j] = j < m ? sign * p->model->J[i * m + j] : -1;
                indices[k * width + j] = j;
            }
            starts[k] = (int)(k * width);
            lower[k] = -DBL_MAX;
            upper[k] = -sign * p->model->r[i] / p->unit;
            p->row[p->count++] = rows[k];
        }
        starts[n] = (int)(n * width);
        Clp_addRows(p->lp, count, lower, upper, starts, indices, numbers);
    }
    free(numbers);
    free(indices);
    return numbers && indices;
}

/* Lists the worst row above t in each cell, from each side. *greatest is the worst of all. */
static int find_violations(const programme *p, const double *d, double t, size_t *rows,
                           double *greatest) {
    const ms_linear_model *model = p->model;
    double worst[2 * MS_CELLS] = {0};
    size_t which[2 * MS_CELLS] = {0};
    *greatest = 0;
    for (size_t i = 0; i < model->rows; i++) {
        double value = model->r[i] / p->unit;
        for (int j = 0; j < model->unknowns; j++)
            value += model->J[i * model->unknowns + j] * d[j];
        int slot = 2 * model->cell[i] + (value < 0);
        *greatest = fabs(value) > *greatest ? fabs(value) : *greatest;
        if (fabs(value) > t && fabs(value) > worst[slot]) {
            worst[slot] = fabs(value);
            which[slot] = 2 * i + (value < 0);
        }
    }
    int count = 0;
    for (int slot = 0; slot < 2 * MS_CELLS; slot++)
        if (worst[slot] > t + 0.25 * (*greatest - t))
            rows[count++] = which[slot];
    return count;
}

static double solve(programme *p, double *d) {
    enum { MAX_ROUNDS = 40 }; /* usually 3 to 6 */
    const ms_linear_model *model = p->model;
    size_t rows[2 * MS_CELLS];
    double greatest, t = 0.9;
    int count = 0;
    for (size_t i = 0; i < model->rows && count < 2 * MS_CELLS; i++)
        if (model->bound[i])
            rows[count++] = 2 * i + (model->bound[i] < 0);
    if (count > 0 && !add_rows(p, rows, count))
        return NAN;
    for (int round = 0;; round++) {
        count = find_violations(p, d, t + 1e-4, rows, &greatest);
        if ((count == 0 && round > 0) || round == MAX_ROUNDS ||
            (size_t)p->count + (size_t)count > 4 * model->rows)
            return greatest;
        if (!add_rows(p, rows, count) || Clp_dual(p->lp, 0) != 0)
            return NAN;
        const double *solution = Clp_primalColumnSolution(p->lp);
        memcpy(d, solution, (size_t)model->unknowns * sizeof *d);
        t = solution[model->unknowns];
    }
}

double ms_minimax_step(ms_linear_model *model, double limit, double *d) {
    int m = model->unknowns;
    programme p = {.model = model, .row = malloc(4 * model->rows * sizeof *p.row)};
    if (!p.row)
        return NAN;
    for (size_t i = 0; i < model->rows; i++)
        p.unit = fmax(p.unit, fabs(model->r[i]));

    double lower[MS_MAX_UNKNOWNS + 1], upper[MS_MAX_UNKNOWNS + 1], cost[MS_MAX_UNKNOWNS + 1] = {0};
    int starts[MS_MAX_UNKNOWNS + 2] = {0};
    for (int j = 0; j < m; j++) {
        lower[j] = -limit / p.unit;
        upper[j] = limit / p.unit;
        d[j] = 0;
    }
    lower[m] = 0;
    upper[m] = DBL_MAX;
    cost[m] = 1;
    p.lp = Clp_newModel();
    Clp_setLogLevel(p.lp, 0);
    Clp_scaling(p.lp, 0);
    Clp_loadProblem(p.lp, m + 1, 0, starts, NULL, NULL, lower, upper, cost, NULL, NULL);
    double greatest = solve(&p, d);

    memset(model->bound, 0, model->rows);
    for (int k = 0; k < p.count && !isnan(greatest); k++)
        if (Clp_dualRowSolution(p.lp)[k] != 0)
            model->bound[p.row[k] / 2] = p.row[k] % 2 ? -1 : 1;
    for (int j = 0; j < m; j++)
        d[j] *= p.unit;
    Clp_deleteModel(p.lp);
    free(p.row);
    return greatest * p.unit;
}
