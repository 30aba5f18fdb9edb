/*
 * Points go through the plan a chunk at a time. Any that is at all odd, before or after, is given
 * to PROJ as it came, in its turn. So error values, proj_errno and log messages are PROJ's own, in
 * every release. Only the points that are simply off a mod_ster map are refused here.
 */
#include "plugin/arrays.h"

#include "core/exceptions.h"
#include "plugin/plan.h"
#include "plugin/shift_areas.h"

#include <modster/module.h>

#include <math.h>
#include <string.h>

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
    bool has_refused;    /* the last point that failed was off the map */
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

/* Returns `spare`, filled; or the column's own memory, if that can be read as an array. */
static double *gather(ms_column column, size_t start, size_t count, double *spare) {
    if (column.stride == sizeof *spare && (uintptr_t)column.first % _Alignof(double) == 0)
        return column.first + start;
    for (size_t i = 0; i < count; i++)
        spare[i] = get(&column, start + i);
    return spare;
}

/*
 * Constants are written only after the last point. With memcpy for memmove, GCC would inline a
 * string instruction that takes twice as long.
 */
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

static void merge_error(job *j, int error) {
    if (error)
        j->error = j->error == 0 || j->error == error ? error : PROJ_ERR_COORD_TRANSFM;
}

static PJ_COORD through_proj(job *j, PJ_COORD point) {
    j->has_refused = false;
    if (!j->merges_errors)
        return j->host->proj.trans(j->pj, j->direction, point);
    merge_error(j, j->host->proj.trans_array(j->pj, j->direction, 1, &point));
    return point;
}

static PJ_COORD refuse(job *j) {
    if (!j->has_refused) {
        j->host->proj.errno_set(j->pj, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
        merge_error(j, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
    }
    j->has_refused = true;
    return (PJ_COORD){{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
}

/*
 * Compares the plan with PROJ on one good point, once. That catches whatever a later PROJ does to a
 * pipeline out of our sight, such as giving every point the epoch of its CRS.
 */
static void try_plan(const job *j, PJ_COORD point) {
    point = ms_trial_point(point);
    bool agree = ms_plan_agrees(j->plan, point, j->host->proj.trans(j->pj, j->direction, point));
    j->plan->state = agree ? MS_PLAN_PROVEN : MS_PLAN_IMPOSSIBLE;
}

static bool has_plain_times(const job *j, size_t start, size_t count) {
    bool plain = true;
    for (size_t i = 0; i < (j->column[3].stride ? count : 1); i++)
        plain &= !isnan(get(&j->column[3], start + i));
    return plain;
}

/* Mends the results for the points of a chunk that are odd or off the map. */
static void redo_failures(job *j, size_t start, size_t count, const ms_chunk *chunk) {
    double *const *axis = chunk->axis;
    bool may_refuse = !ms_in_shift_areas();
    for (size_t i = 0; i < count; i++) {
        bool has_plain_rest =
            !axis[2] || (isfinite(axis[2][i]) && !isnan(get(&j->column[3], start + i)));
        bool plain = has_plain_rest && isfinite(axis[0][i] + axis[1][i]);
        if (plain && j->plan->state == MS_PLAN_UNTRIED)
            try_plan(j, input(j, start + i));
        ms_plan_state state = j->plan->state;
        if (plain && state == MS_PLAN_PROVEN)
            continue;
        /* PROJ sees the first point in any case, and so notes that the operation has been used. */
        bool is_off_map = start + i > 0 && has_plain_rest && chunk->off_map[i] && may_refuse &&
                          state != MS_PLAN_IMPOSSIBLE;
        PJ_COORD point = is_off_map ? refuse(j) : through_proj(j, input(j, start + i));
        for (int k = 0; k < (axis[2] ? 3 : 2); k++)
            axis[k][i] = point.v[k];
        if (j->column[3].stride)
            memcpy(cell(&j->column[3], start + i), &point.xyzt.t, sizeof(double));
    }
}

static void run(job *j, size_t total) {
    ms_chunk chunk;
    double heights[MS_CHUNK];
    ms_exceptions callers = ms_hold_exceptions();
    for (size_t start = 0; start < total; start += MS_CHUNK) {
        size_t count = total - start < MS_CHUNK ? total - start : MS_CHUNK;
        for (int k = 0; k < 2; k++)
            chunk.axis[k] = gather(j->column[k], start, count, chunk.spare[k][0]);
        chunk.axis[2] = j->has_heights ? heights : NULL;
        for (size_t i = 0; j->has_heights && i < count; i++)
            heights[i] = get(&j->column[2], start + i);
        if (!ms_run_chunk(&j->plan->stages, count, &chunk) || j->plan->state != MS_PLAN_PROVEN ||
            !has_plain_times(j, start, count))
            redo_failures(j, start, count, &chunk);
        for (int k = 0; k < (chunk.axis[2] ? 3 : 2); k++)
            scatter(j->column[k], start, count, chunk.axis[k]);
    }
    ms_restore_exceptions(callers);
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
