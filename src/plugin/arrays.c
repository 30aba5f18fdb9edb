/*
 * Points go through the plan a chunk at a time. Any that is at all odd, before or after, is given
 * to PROJ as it came, in its turn. So error values, proj_errno and log messages are PROJ's own, in
 * every release. Only the points that are simply off a mod_ster map are refused here.
 *
 * The end of an array, if only its last point, goes to PROJ's own function. That leaves the
 * constants, and the operation that was last used, as PROJ would.
 */
#include "plugin/arrays.h"

#include "core/exceptions.h"
#include "plugin/plan.h"
#include "plugin/shift_areas.h"
#include "plugin/shortcut.h"
#include "plugin/steps.h"

#include <modster/module.h>

#include <math.h>
#include <string.h>

/* A choice among operations gains nothing on this many points, and they show whether it is ours. */
enum { FEW = 8 };

static atomic_ullong array_points;

unsigned long long modster_array_points(void) {
    return array_points;
}

typedef struct job {
    const ms_host *host;
    PJ *pj;
    PJ_DIRECTION direction;
    ms_plan *plan;       /* null if PROJ chooses an operation for each point */
    ms_column column[4]; /* a constant has stride 0; an absent one has count 0, and its default */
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

/* Constants are left for the last point to change. */
static void put(const ms_column *column, size_t index, double value) {
    if (column->stride)
        memcpy(cell(column, index), &value, sizeof value);
}

/* Returns `spare`, filled; or the column's own memory, if that can be read as an array. */
static double *gather(ms_column column, size_t start, size_t count, double *spare) {
    if (column.stride == sizeof *spare && (uintptr_t)column.first % _Alignof(double) == 0)
        return column.first + start;
    for (size_t i = 0; i < count; i++)
        spare[i] = get(&column, start + i);
    return spare;
}

/* With memcpy for memmove, GCC would inline a string instruction that takes twice as long. */
static void scatter(ms_column column, size_t start, size_t count, const double *from) {
    if (column.stride == sizeof *from)
        memmove(cell(&column, start), from, count * sizeof *from);
    else if (column.stride)
        for (size_t i = 0; i < count; i++)
            put(&column, start + i, from[i]);
}

static inline PJ_COORD input(const job *j, size_t index) {
    return (PJ_COORD){{get(&j->column[0], index), get(&j->column[1], index),
                       get(&j->column[2], index), get(&j->column[3], index)}};
}

static inline void output(const job *j, size_t index, PJ_COORD point) {
    for (int k = 0; k < 4; k++)
        put(&j->column[k], index, point.v[k]);
}

static void merge_error(job *j, int error) {
    if (error)
        j->error = j->error == 0 || j->error == error ? error : PROJ_ERR_COORD_TRANSFM;
}

static inline PJ_COORD through_proj(job *j, PJ_COORD point) {
    if (!j->merges_errors)
        return j->host->proj.trans(j->pj, j->direction, point);
    merge_error(j, j->host->proj.trans_array(j->pj, j->direction, 1, &point));
    return point;
}

/* Answers the points that were not done, in their order. Their columns still hold what came. */
static void answer_failures(job *j, size_t start, size_t count, const int *fate) {
    int off_map = ms_in_shift_areas() ? MS_ODD : PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN;
    int standing = 0; /* the error that was set last, if it was set here */
    for (size_t i = 0; i < count; i++) {
        int error = fate[i] == MS_OFF_MAP ? off_map : fate[i];
        if (error == MS_DONE)
            continue;
        PJ_COORD point = {{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
        if (error == MS_ODD) {
            point = through_proj(j, input(j, start + i));
        } else if (error != standing) {
            j->host->proj.errno_set(j->pj, error);
            merge_error(j, error);
        }
        standing = error;
        output(j, start + i, point);
    }
}

/* Whether a chunk must carry the axis. */
static bool carries(const job *j, const ms_stages *stages, int k) {
    return k < 2 || (k == 2 ? j->column[2].count || stages->needs_z
                            : j->column[3].stride || stages->needs_t);
}

static void run_chunk(job *j, size_t start, size_t count, ms_chunk *chunk) {
    const ms_stages *stages = &j->plan->stages;
    for (int k = 0; k < 4; k++)
        chunk->axis[k] =
            carries(j, stages, k) ? gather(j->column[k], start, count, chunk->spare[k][0]) : NULL;
    if (ms_run_chunk(stages, count, chunk)) {
        for (int k = 0; k < 4; k++)
            if (chunk->axis[k])
                scatter(j->column[k], start, count, chunk->axis[k]);
        return;
    }
    for (int k = 0; k < 4; k++)
        for (size_t i = 0; j->column[k].stride && i < count; i++)
            if (chunk->fate[i] == MS_DONE)
                put(&j->column[k], start + i, chunk->axis[k][i]);
    answer_failures(j, start, count, chunk->fate);
}

/*
 * Gives points to PROJ until the plan has been compared with it on a good one, once. That catches
 * whatever a later PROJ does to a pipeline out of our sight, such as giving every point the epoch
 * of its CRS. Returns how many it has answered.
 */
static size_t try_plan(job *j, size_t total) {
    size_t i = 0;
    for (; i < total && j->plan->state == MS_PLAN_UNTRIED; i++) {
        PJ_COORD point = input(j, i), result = through_proj(j, point), ours;
        output(j, i, result);
        point = ms_trial_point(point);
        if (isfinite(result.v[0] + result.v[1]) && j->plan->state == MS_PLAN_UNTRIED &&
            ms_run_point(&j->plan->stages, &point, &ours) == MS_DONE) {
            bool agree = ms_results_agree(ours, j->host->proj.trans(j->pj, j->direction, point));
            j->plan->state = agree ? MS_PLAN_PROVEN : MS_PLAN_IMPOSSIBLE;
        }
    }
    return i;
}

/* Both of these return how many points they have answered, from the first. */
static size_t run_plan(job *j, size_t total, ms_chunk *chunk) {
    size_t start = try_plan(j, total);
    if (j->plan->state != MS_PLAN_PROVEN)
        return start;
    for (; start < total; start += MS_CHUNK)
        run_chunk(j, start, total - start < MS_CHUNK ? total - start : MS_CHUNK, chunk);
    atomic_fetch_add_explicit(&array_points, total + 1, memory_order_relaxed);
    return total;
}

/* A chunk of points for which PROJ has chosen operations. */
typedef struct choices {
    PJ *pipeline[MS_CHUNK];   /* null once the point has had its turn */
    PJ_COORD point[MS_CHUNK]; /* as the operation got it */
    int fate[MS_CHUNK];
    bool has_odd_ones;
} choices;

/*
 * PROJ answers at once a point whose operation has no shortcut. Returns how many have been
 * deferred.
 */
static size_t ask_for_choices(job *j, size_t start, size_t count, choices *c) {
    size_t deferred = 0;
    PJ *chosen;
    /* A pass of its own, since a point that has just been put together is slow to copy. */
    for (size_t i = 0; i < count; i++)
        c->point[i] = input(j, start + i);
    ms_begin_deferring(&chosen);
    for (size_t i = 0; i < count; i++) {
        bool is_odd = !isfinite(c->point[i].v[0] + c->point[i].v[1]);
        chosen = NULL;
        if (!is_odd)
            c->point[i] = through_proj(j, c->point[i]);
        c->pipeline[i] = chosen;
        c->fate[i] = is_odd ? MS_ODD : MS_DONE;
        c->has_odd_ones |= is_odd;
        deferred += chosen != NULL;
        if (chosen || is_odd)
            continue;
        output(j, start + i, c->point[i]);
        if (c->point[i].v[0] == HUGE_VAL)
            c->fate[i] = j->host->proj.context_errno(((ms_pj *)j->pj)->context);
    }
    ms_end_deferring();
    return deferred;
}

/* Runs the points that share the pipeline of the point `first`. */
static void run_group(job *j, size_t start, size_t first, size_t count, choices *c,
                      ms_chunk *chunk) {
    PJ *pipeline = c->pipeline[first];
    const ms_plan *plan = ms_plan_for(j->host, pipeline, j->direction);
    size_t member[MS_CHUNK], members = 0;
    for (size_t i = first; i < count; i++) {
        member[members] = i;
        members += c->pipeline[i] == pipeline;
        c->pipeline[i] = c->pipeline[i] == pipeline ? NULL : c->pipeline[i];
    }
    if (!plan || !plan->walks_alike) {
        for (size_t m = 0; m < members; m++)
            c->fate[member[m]] = MS_ODD;
        c->has_odd_ones = true;
        return;
    }
    for (int k = 0; k < 4; k++) {
        chunk->axis[k] = carries(j, &plan->stages, k) ? chunk->spare[k][0] : NULL;
        for (size_t m = 0; chunk->axis[k] && m < members; m++)
            chunk->axis[k][m] = c->point[member[m]].v[k];
    }
    bool all_done = ms_run_chunk(&plan->stages, members, chunk);
    for (int k = 0; k < 4; k++) {
        ms_column column = j->column[k];
        for (size_t m = 0; column.stride && m < members; m++)
            if (all_done || chunk->fate[m] == MS_DONE)
                put(&column, start + member[m], chunk->axis[k][m]);
    }
    /* After a failure, PROJ tries other operations. */
    for (size_t m = 0; !all_done && m < members; m++)
        c->fate[member[m]] = chunk->fate[m] == MS_DONE ? MS_DONE : MS_ODD;
    c->has_odd_ones |= !all_done;
}

static size_t run_choices(job *j, size_t total, ms_chunk *chunk) {
    choices c;
    size_t start = 0;
    for (size_t count = FEW; start < total; count = MS_CHUNK) {
        count = total - start < count ? total - start : count;
        c.has_odd_ones = false;
        size_t deferred = ask_for_choices(j, start, count, &c);
        for (size_t i = 0; i < count; i++)
            if (c.pipeline[i])
                run_group(j, start, i, count, &c, chunk);
        if (c.has_odd_ones)
            answer_failures(j, start, count, c.fate);
        start += count;
        if (!deferred && isfinite(c.point[count - 1].v[0]))
            break; /* its operations have none of our maps */
        atomic_fetch_add_explicit(&array_points, deferred, memory_order_relaxed);
    }
    return start;
}

/* Such a PJ has no function of its own. */
static bool is_quiet_choice(const job *j) {
    const ms_pj *p = (const ms_pj *)j->pj;
    return p && j->host->state == MS_READY && j->host->walk[0].in_place && !p->inverted &&
           !p->forward && !p->inverse && !p->function_3d[0] && !p->function_4d[0].in_place &&
           !ms_logs_details(j->host, p);
}

/* A function of its own, so that other operations do not pay for the room that a chunk takes. */
static __attribute__((noinline)) size_t run_chunks(job *j, size_t total) {
    ms_chunk chunk;
    ms_exceptions callers = ms_hold_exceptions();
    size_t done = j->plan ? run_plan(j, total, &chunk) : run_choices(j, total, &chunk);
    ms_restore_exceptions(callers);
    return done;
}

/* Answers the first points, and never the last. Returns how many. */
static size_t run(job *j, size_t total) {
    if (total < 2 || (j->direction != PJ_FWD && j->direction != PJ_INV))
        return 0;
    j->plan = ms_plan_for(j->host, j->pj, j->direction);
    return j->plan || (total > 2 * FEW && is_quiet_choice(j)) ? run_chunks(j, total - 1) : 0;
}

size_t ms_trans_columns(const ms_host *host, PJ *pj, PJ_DIRECTION direction,
                        const ms_column columns[4]) {
    double defaults[4] = {0, 0, 0, HUGE_VAL};
    job j = {.host = host, .pj = pj, .direction = direction};
    size_t total = 0; /* the shortest of the true arrays sets it */
    for (int k = 0; k < 4; k++) {
        size_t count = columns[k].first ? columns[k].count : 0;
        if (count > 1 && columns[k].stride < sizeof(double))
            return 0; /* each point would overwrite the next */
        if (count > 1 && (!total || count < total))
            total = count;
        j.column[k] = (ms_column){count ? columns[k].first : &defaults[k],
                                  count > 1 ? columns[k].stride : 0, count};
    }
    /* A time that is constant is not carried, so it is checked here. */
    size_t done =
        j.column[3].stride || isgreater(get(&j.column[3], 0), -HUGE_VAL) ? run(&j, total) : 0;
    if (!done)
        return 0;

    ms_column *c = j.column;
    for (int k = 0; k < 4; k++)
        c[k] = (ms_column){(double *)cell(&c[k], done), c[k].stride,
                           c[k].stride ? total - done : c[k].count};
    return done + host->proj.trans_generic(pj, direction, c[0].first, c[0].stride, c[0].count,
                                           c[1].first, c[1].stride, c[1].count, c[2].first,
                                           c[2].stride, c[2].count, c[3].first, c[3].stride,
                                           c[3].count);
}

bool ms_trans_coordinates(const ms_host *host, PJ *pj, PJ_DIRECTION direction, size_t count,
                          PJ_COORD *coordinates, int *error) {
    job j = {host, pj, direction, .merges_errors = true};
    for (int k = 0; k < 4 && count; k++)
        j.column[k] = (ms_column){&coordinates->v[k], sizeof *coordinates, count};
    size_t done = run(&j, count);
    if (!done)
        return false;
    merge_error(&j, host->proj.trans_array(pj, direction, count - done, coordinates + done));
    *error = host->proj.errno_set(pj, j.error);
    return true;
}
