/*
 * Points go through the plan a chunk at a time. Any that is at all odd, before or after, is given
 * to PROJ as it came, in its turn. So error values, proj_errno and log messages are PROJ's own, in
 * every release, with no imitation here.
 */
#include "plugin/arrays.h"

#include "plugin/plan.h"

#include <modster/module.h>

#include <math.h>
#include <string.h>

enum { CHUNK = 256 }; /* points: 6 kB of stack */

static atomic_ullong array_points;

unsigned long long modster_array_points(void) {
    return array_points;
}

typedef struct job {
    const ms_host *host;
    PJ *pj;
    PJ_DIRECTION direction;
    ms_plan *plan;
    ms_column column[4]; /* a constant has stride 0; an absent one points to its default */
    bool has_heights;    /* z or t is given */
    bool merges_errors;  /* as proj_trans_array does */
    int error;
} job;

static char *cell(const ms_column *column, size_t index) {
    return (char *)column->first + (ptrdiff_t)(index * column->stride);
}

static double get(const ms_column *column, size_t index) {
    double value;
    memcpy(&value, cell(column, index), sizeof value);
    return value;
}

/* With memcpy, GCC would inline a string instruction that takes twice as long. */
static void gather(ms_column column, size_t start, size_t count, double *to) {
    if (column.stride == sizeof *to)
        memmove(to, cell(&column, start), count * sizeof *to);
    else
        for (size_t i = 0; i < count; i++)
            to[i] = get(&column, start + i);
}

/* Constants are written only after the last point. */
static void scatter(ms_column column, size_t start, size_t count, const double *from) {
    if (column.stride == sizeof *from)
        memmove(cell(&column, start), from, count * sizeof *from);
    else if (column.stride)
        for (size_t i = 0; i < count; i++)
            memcpy(cell(&column, start + i), &from[i], sizeof *from);
}

static PJ_COORD input(const job *j, size_t index) {
    return (PJ_COORD){{get(&j->column[0], index), get(&j->column[1], index),
                       get(&j->column[2], index), get(&j->column[3], index)}};
}

static PJ_COORD through_proj(job *j, PJ_COORD point) {
    if (!j->merges_errors)
        return j->host->proj.trans(j->pj, j->direction, point);
    int error = j->host->proj.trans_array(j->pj, j->direction, 1, &point);
    if (error)
        j->error = j->error == 0 || j->error == error ? error : PROJ_ERR_COORD_TRANSFM;
    return point;
}

/*
 * Compares the plan with PROJ on one good point, once. That catches whatever a later PROJ does to a
 * pipeline out of our sight, such as giving every point the epoch of its CRS.
 */
static void try_plan(const job *j, PJ_COORD point) {
    point.xyzt.z = 12.5;
    point.xyzt.t = 1234.5;
    PJ_COORD theirs = j->host->proj.trans(j->pj, j->direction, point);
    double *axis[3] = {&point.v[0], &point.v[1], &point.v[2]};
    ms_plan_run(j->plan, 1, axis);
    bool agree = theirs.xyzt.t == point.xyzt.t;
    for (int i = 0; i < 3; i++)
        agree &= fabs(theirs.v[i] - *axis[i]) <= 1e-9 * (1 + fabs(*axis[i]));
    j->plan->state = agree ? MS_PLAN_PROVEN : MS_PLAN_IMPOSSIBLE;
}

/* An infinity or NaN anywhere in the array survives the sum; a mere overflow is harmless. */
static bool all_finite(const double *x, size_t count) {
    double sum[8] = {0};
    size_t i = 0;
    for (; i + 8 <= count; i += 8)
        for (size_t k = 0; k < 8; k++)
            sum[k] += x[i + k];
    for (; i < count; i++)
        sum[0] += x[i];
    return isfinite(sum[0] + sum[1] + sum[2] + sum[3] + sum[4] + sum[5] + sum[6] + sum[7]);
}

static bool is_plain_chunk(const job *j, size_t start, size_t count, double *const axis[3]) {
    bool plain = all_finite(axis[0], count) && all_finite(axis[1], count);
    if (plain && j->has_heights) {
        plain = all_finite(axis[2], count);
        for (size_t i = 0; i < count; i++)
            plain &= !isnan(get(&j->column[3], start + i));
    }
    return plain;
}

/* Replaces the results for the odd points of a chunk with PROJ's. */
static void redo_odd_points(job *j, size_t start, size_t count, double *const axis[3]) {
    for (size_t i = 0; i < count; i++) {
        PJ_COORD point = input(j, start + i);
        bool plain =
            isfinite(axis[0][i] + axis[1][i] + (axis[2] ? axis[2][i] : 0)) && !isnan(point.xyzt.t);
        if (plain && j->plan->state == MS_PLAN_UNTRIED)
            try_plan(j, point);
        if (plain && j->plan->state == MS_PLAN_PROVEN)
            continue;
        point = through_proj(j, point);
        for (int k = 0; k < 3 && axis[k]; k++)
            axis[k][i] = point.v[k];
        scatter(j->column[3], start + i, 1, &point.xyzt.t);
    }
}

static void run(job *j, size_t total) {
    _Alignas(64) double buffer[3][CHUNK];
    for (size_t start = 0; start < total; start += CHUNK) {
        size_t count = total - start < CHUNK ? total - start : CHUNK;
        double *axis[3] = {buffer[0], buffer[1], j->has_heights ? buffer[2] : NULL};
        for (int k = 0; k < 3 && axis[k]; k++)
            gather(j->column[k], start, count, axis[k]);
        ms_plan_run(j->plan, count, axis);
        if (j->plan->state != MS_PLAN_PROVEN || !is_plain_chunk(j, start, count, axis))
            redo_odd_points(j, start, count, axis);
        for (int k = 0; k < 3 && axis[k]; k++)
            scatter(j->column[k], start, count, axis[k]);
    }
    if (j->plan->state == MS_PLAN_PROVEN)
        atomic_fetch_add_explicit(&array_points, total, memory_order_relaxed);
}

size_t ms_trans_columns(const ms_host *host, PJ *pj, PJ_DIRECTION direction,
                        const ms_column columns[4]) {
    /* The shortest of the true arrays sets the count; a lone point gains nothing here. */
    size_t total = 0;
    for (int k = 0; k < 4; k++)
        if (columns[k].first && columns[k].count > 1 && (!total || columns[k].count < total))
            total = columns[k].count;
    ms_plan *plan = total ? ms_plan_for(host, pj, direction) : NULL;
    if (!plan)
        return 0;

    double defaults[4] = {0, 0, 0, HUGE_VAL};
    job j = {.host = host, .pj = pj, .direction = direction, .plan = plan};
    bool has_constants = false;
    for (int k = 0; k < 4; k++) {
        size_t count = columns[k].first ? columns[k].count : 0;
        if (count > 1 && columns[k].stride < sizeof(double))
            return 0; /* each point would overwrite the next */
        j.column[k] = (ms_column){count ? columns[k].first : &defaults[k],
                                  count > 1 ? columns[k].stride : 0, count};
        j.has_heights |= k >= 2 && count;
        has_constants |= count == 1;
    }

    /* Constants come back holding the last point's results, so PROJ does that one. */
    run(&j, total - has_constants);
    if (has_constants) {
        PJ_COORD last = through_proj(&j, input(&j, total - 1));
        for (int k = 0; k < 4; k++)
            memcpy(cell(&j.column[k], total - 1), &last.v[k], sizeof(double));
    }
    return total;
}

bool ms_trans_coordinates(const ms_host *host, PJ *pj, PJ_DIRECTION direction, size_t count,
                          PJ_COORD *coordinates, int *error) {
    ms_plan *plan = count > 1 ? ms_plan_for(host, pj, direction) : NULL;
    if (!plan)
        return false;
    job j = {host, pj, direction, plan, .has_heights = true, .merges_errors = true};
    for (int k = 0; k < 4; k++)
        j.column[k] = (ms_column){&coordinates->v[k], sizeof *coordinates, count};
    run(&j, count);
    host->proj.errno_reset(pj);
    *error = host->proj.errno_set(pj, j.error);
    return true;
}
