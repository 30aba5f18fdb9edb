/*
 * By (26-5), ln k = ln |f'(z)| + h, where h is the base map's ln k, on the ground if there is one.
 * With f' = sum of c_j q_j, a small change in c_j changes ln k by Re(dc_j q_j / f'): linear, and so
 * ready for Gauss-Newton steps (least squares) or linear programmes in a trust region (minimax).
 */
#include "design/fit.h"

#include "core/error.h"
#include "design/basis.h"
#include "design/capped_step.h"
#include "design/linear_step.h"
#include "design/polynomial_scale.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An error this small is as good as none. */
static const double NEGLIGIBLE = 1e-9;

typedef struct problem {
    const ms_fit_goal *goal;
    modster_status status; /* of the monitor and the solvers */
    ms_samples samples;    /* the caller's, then the guards on the paths to them */
    size_t unguarded;
    double complex *z, *slope; /* slope is f' */
    double *h, *weight;
    ms_basis basis;
    ms_linear_model model;
    double complex c[MODSTER_MAX_ORDER];
} problem;

static modster_status add_guards(problem *p, const modster_params *params) {
    enum { GUARDS = 600, PER_PATH = 8 };
    modster_params base = ms_base_params(params->es, params->lon_0, params->lat_0);
    modster_map *map;
    modster_status status = modster_map_create(&base, &map);
    for (size_t i = 0; i < GUARDS && status == MODSTER_OK; i++) {
        ms_sample s = p->samples.at[i * p->unguarded / GUARDS];
        double x, y, k, convergence, t = ((double)(i % PER_PATH) + 0.5) / PER_PATH;
        if (modster_forward(map, s.lon, s.lat, &x, &y) != MODSTER_OK)
            continue;
        modster_inverse(map, t * x, t * y, &s.lon, &s.lat);
        modster_factors(map, s.lon, s.lat, &k, &convergence);
        s.gauss = log(k / (1 + t * t * (x * x + y * y) / 4));
        s.area = s.people = 0;
        s.x *= (float)t;
        s.y *= (float)t;
        ms_samples_add(&p->samples, s);
    }
    modster_map_destroy(map);
    return status;
}

static modster_status prepare(problem *p, const ms_fit_goal *goal, const ms_samples *samples,
                              const modster_params *params) {
    for (size_t i = 0; i < samples->count; i++)
        ms_samples_add(&p->samples, samples->at[i]);
    p->unguarded = p->samples.count;
    modster_status status =
        p->unguarded && goal->restraint > 0 ? add_guards(p, params) : MODSTER_OK;
    size_t n = p->samples.count;
    if (status != MODSTER_OK || p->samples.failed || n == 0)
        return status == MODSTER_OK ? MS_OUT_OF_MEMORY() : status;

    ms_linear_model *model = &p->model;
    p->z = malloc(2 * n * sizeof *p->z);
    p->h = malloc(n * (3 + 2 * (size_t)goal->order) * sizeof *p->h);
    model->cell = malloc(n * sizeof *model->cell);
    model->bound = calloc(n, 1);
    if (!p->z || !p->h || !model->cell || !model->bound)
        return MS_OUT_OF_MEMORY();
    p->slope = p->z + n;
    p->weight = p->h + n;
    model->r = p->weight + n;
    model->J = model->r + n;
    model->rows = n;
    for (size_t i = 0; i < n; i++)
        model->cell[i] = ms_sample_cell(&p->samples.at[i], MS_CELL_SIDE);

    status = ms_base_plane(params, &p->samples, p->z, p->h);
    for (size_t i = 0; i < n && status == MODSTER_OK; i++)
        if (!(ms_norm(p->z[i]) < 1e4))
            status = MS_FAIL(MODSTER_BAD_REGION, "the region reaches the antipode of the centre");
    if (status == MODSTER_OK && !ms_basis_create(&p->basis, p->z, n, goal->order))
        status = MS_OUT_OF_MEMORY();
    /* Turning the map changes no scale, so the imaginary part of c_0 is not an unknown. */
    model->unknowns = 2 * p->basis.size - 1;
    return status;
}

/* In least squares, each sample gets a little weight, or a high order would run wild on islets. */
static void set_weights(problem *p) {
    const ms_criterion *criterion = &p->goal->criterion;
    for (size_t i = 0; i < p->samples.count; i++) {
        double share = ms_weight(criterion, &p->samples.at[i]) * (double)p->unguarded;
        p->weight[i] = i >= p->unguarded                 ? p->goal->restraint
                       : !ms_is_plain_squares(criterion) ? 1
                                                         : sqrt(share + 1e-3);
    }
}

/* A start with no finite error cannot be improved, and the caller will find it worthless. */
static bool may_go_on(problem *p, double error) {
    if (p->status == MODSTER_OK)
        p->status = ms_progress(p->goal->settings, p->goal->stage, p->goal->share);
    return p->status == MODSTER_OK && error > NEGLIGIBLE && isfinite(error);
}

/* The slope over the base map, as scale times turn, of a map about any centre. */
static modster_status start_from(problem *p, const modster_params *start,
                                 const modster_params *params) {
    modster_params raw = *start, base = ms_base_params(params->es, params->lon_0, params->lat_0);
    raw.no_cut = true;
    modster_map *old = NULL, *plain = NULL;
    modster_status status = modster_map_create(&raw, &old);
    if (status == MODSTER_OK)
        status = modster_map_create(&base, &plain);
    for (size_t i = 0; i < p->samples.count && status == MODSTER_OK; i++) {
        double k[2], turn[2];
        modster_factors(old, p->samples.at[i].lon, p->samples.at[i].lat, &k[0], &turn[0]);
        modster_factors(plain, p->samples.at[i].lon, p->samples.at[i].lat, &k[1], &turn[1]);
        p->slope[i] = k[0] / k[1] * cexp(CMPLX(0, turn[0] - turn[1]));
    }
    modster_map_destroy(old);
    modster_map_destroy(plain);
    if (status == MODSTER_OK) {
        ms_basis_project(&p->basis, p->slope, p->c);
        for (int j = p->basis.size - 1; j >= 0; j--)
            p->c[j] *= conj(p->c[0]) / cabs(p->c[0]);
    }
    return status;
}

/* Sets the slopes and residuals for c, and returns the greatest residual or their RMS. */
static double evaluate(problem *p, const double complex *c, bool minimax) {
    double greatest = 0, squares = 0;
    ms_basis_values(&p->basis, c, p->slope);
    for (size_t i = 0; i < p->model.rows; i++) {
        double r = p->model.r[i] = p->weight[i] * (log(ms_norm(p->slope[i])) / 2 + p->h[i]);
        greatest = fabs(r) > greatest ? fabs(r) : greatest;
        squares += r * r;
    }
    return !isfinite(squares) ? HUGE_VAL
           : minimax          ? greatest
                              : sqrt(squares / (double)p->model.rows);
}

static void linearise(problem *p) {
    size_t n = p->model.rows;
    for (size_t i = 0; i < n; i++) {
        double complex factor = p->weight[i] * conj(p->slope[i]) / ms_norm(p->slope[i]);
        double *row = p->model.J + i * (size_t)p->model.unknowns;
        *row++ = creal(factor);
        for (int j = 1; j < p->basis.size; j++) {
            double complex change = ms_cmad(factor, p->basis.q[(size_t)j * n + i], 0);
            *row++ = creal(change);
            *row++ = -cimag(change);
        }
    }
}

/*
 * Takes the step if it lowers the error, and returns the error after. The step means f' (1 + u) for
 * a small function u, but the linear model is exact for f' exp(u). The polynomial nearest to that
 * removes most of the second-order error, and so allows far longer steps on thin regions.
 */
static double try_step(problem *p, const double *d, bool minimax, double error) {
    double complex change[MODSTER_MAX_ORDER] = {d[0]}, c[MODSTER_MAX_ORDER];
    for (size_t j = 1; j < (size_t)p->basis.size; j++)
        change[j] = CMPLX(d[2 * j - 1], d[2 * j]);
    double complex *target = p->z; /* which the basis no longer needs */
    ms_basis_values(&p->basis, change, target);
    for (size_t i = 0; i < p->model.rows; i++) {
        double complex u = ms_cmad(target[i], conj(p->slope[i]) / ms_norm(p->slope[i]), 0);
        target[i] = ms_cmad(target[i], ms_cmad(u / 2, 1 + u / 3, 1), p->slope[i]);
    }
    ms_basis_project(&p->basis, target, c);

    double after = evaluate(p, c, minimax);
    if (!(after < error))
        return evaluate(p, p->c, minimax);
    memcpy(p->c, c, (size_t)p->basis.size * sizeof *c);
    return after;
}

/* Levenberg and Marquardt's damping. About 5 steps; the cap only limits the time. */
static void least_squares(problem *p, double tolerance, int max_steps) {
    double error = evaluate(p, p->c, false), damping = 1e-2, d[MS_MAX_UNKNOWNS];
    for (int step = 0; step < max_steps && may_go_on(p, error); step++) {
        linearise(p);
        p->status = ms_least_squares_step(&p->model, damping, d);
        if (p->status != MODSTER_OK)
            return;
        double after = try_step(p, d, false, error);
        if (after < error && after > (1 - tolerance) * error && damping < 1e-3)
            return;
        damping = after < error ? fmax(damping / 10, 1e-5) : damping * 10;
        error = after;
    }
}

/* About 5 steps; the cap only limits the time, since every step taken is an improvement. */
static void minimax(problem *p, double tolerance) {
    enum { MAX_STEPS = 30 };
    double error = evaluate(p, p->c, true), limit = 4 * error, d[MS_MAX_UNKNOWNS];
    for (int step = 0; step < MAX_STEPS && may_go_on(p, error); step++) {
        linearise(p);
        double expected = error;
        p->status = ms_minimax_step(&p->model, limit, d, &expected);
        double promised = error - expected;
        if (p->status != MODSTER_OK || promised <= 0)
            return;
        double after = try_step(p, d, true, error), longest = 0;
        for (int j = 0; j < p->model.unknowns; j++)
            longest = fmax(longest, fabs(d[j]));
        if (promised < tolerance * error)
            return;
        if (error - after > 0.6 * promised)
            limit = fmin(0.2, fmax(limit, 4 * longest));
        else if (error - after < 0.2 * promised)
            limit = longest / 3;
        error = after;
    }
}

/* The linear model is so nearly exact that a second step only mends what the first left over. */
static void within_cap(problem *p) {
    double d[MS_MAX_UNKNOWNS], error = evaluate(p, p->c, true);
    for (int step = 0; step < 2 && may_go_on(p, error); step++) {
        linearise(p);
        p->status = ms_capped_step(&p->model, p->samples.at, &p->goal->criterion,
                                   p->goal->explore && step == 0, d);
        if (p->status == MODSTER_OK)
            error = try_step(p, d, true, HUGE_VAL);
    }
}

modster_status ms_fit(const ms_fit_goal *goal, const ms_samples *samples,
                      const modster_params *start, modster_params *params) {
    problem *p = calloc(1, sizeof *p);
    if (!p)
        return MS_OUT_OF_MEMORY();
    p->goal = goal;
    p->c[0] = 1;
    modster_status status = prepare(p, goal, samples, params);
    if (status == MODSTER_OK && start)
        status = start_from(p, start, params);
    if (status == MODSTER_OK) {
        bool by_area = ms_is_plain_squares(&goal->criterion);
        set_weights(p);
        if (by_area || !start)
            least_squares(p, goal->tolerance, by_area ? 20 : 2);
        if (goal->criterion.cap > 0)
            within_cap(p);
        else if (!by_area)
            minimax(p, goal->tolerance);
        ms_basis_integrate(&p->basis, p->c, params);
        status = p->status;
    }
    ms_samples_free(&p->samples);
    free(p->z);
    free(p->h);
    free(p->model.cell);
    free(p->model.bound);
    free(p->basis.q);
    free(p);
    return status;
}
