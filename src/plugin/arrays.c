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
#include "plugin/choices.h"
#include "plugin/plan.h"

#include <math.h>
#include <string.h>

/* Returns `spare`, filled; or the column's own memory, if that can be read as an array. */
static double *gather(ms_column column, size_t start, size_t count, double *spare) {
    if (column.stride == sizeof *spare && (uintptr_t)column.first % _Alignof(double) == 0)
        return column.first + start;
    for (size_t i = 0; i < count; i++)
        spare[i] = ms_cell_value(&column, start + i);
    return spare;
}

/* With memcpy for memmove, GCC would inline a string instruction that takes twice as long. */
static void scatter(ms_column column, size_t start, size_t count, const double *from) {
    if (column.stride == sizeof *from)
        memmove(ms_cell(&column, start), from, count * sizeof *from);
    else if (column.stride)
        for (size_t i = 0; i < count; i++)
            ms_set_cell(&column, start + i, from[i]);
}

static void run_chunk(ms_batch *b, size_t start, size_t count, ms_chunk *chunk) {
    const ms_stages *stages = &b->plan->stages;
    for (int k = 0; k < 4; k++)
        chunk->axis[k] = ms_carries(b, stages, k)
                             ? gather(b->column[k], start, count, chunk->spare[k][0])
                             : NULL;
    if (ms_run_chunk(stages, count, chunk)) {
        for (int k = 0; k < 4; k++)
            if (chunk->axis[k])
                scatter(b->column[k], start, count, chunk->axis[k]);
        return;
    }
    for (int k = 0; k < 4; k++)
        for (size_t i = 0; b->column[k].stride && i < count; i++)
            if (chunk->fate[i] == MS_DONE)
                ms_set_cell(&b->column[k], start + i, chunk->axis[k][i]);
    ms_answer_failures(b, start, count, chunk->fate);
}

/*
 * Gives points to PROJ until the plan has been compared with it on a good one, once. That catches
 * whatever a later PROJ does to a pipeline out of our sight, such as giving every point the epoch
 * of its CRS. Returns how many it has answered.
 */
static size_t try_plan(ms_batch *b, size_t total) {
    size_t i = 0;
    for (; i < total && b->plan->state == MS_PLAN_UNTRIED; i++) {
        PJ_COORD point = ms_batch_point(b, i), result = ms_through_proj(b, point), ours;
        ms_set_batch_point(b, i, result);
        point = ms_trial_point(point);
        if (isfinite(result.v[0] + result.v[1]) && b->plan->state == MS_PLAN_UNTRIED &&
            ms_run_point(&b->plan->stages, &point, &ours) == MS_DONE) {
            bool agree = ms_results_agree(ours, b->host->proj.trans(b->pj, b->direction, point));
            b->plan->state = agree ? MS_PLAN_PROVEN : MS_PLAN_IMPOSSIBLE;
        }
    }
    return i;
}

/* Returns how many points it has answered, from the first. */
static size_t run_plan(ms_batch *b, size_t total, ms_chunk *chunk) {
    size_t start = try_plan(b, total);
    if (b->plan->state != MS_PLAN_PROVEN)
        return start;
    for (; start < total; start += MS_CHUNK)
        run_chunk(b, start, total - start < MS_CHUNK ? total - start : MS_CHUNK, chunk);
    ms_count_array_points(total + 1);
    return total;
}

/* A function of its own, so that other operations do not pay for the room that a chunk takes. */
static __attribute__((noinline)) size_t run_chunks(ms_batch *b, size_t total) {
    ms_chunk chunk;
    ms_exceptions callers = ms_hold_exceptions();
    size_t done = b->plan ? run_plan(b, total, &chunk) : ms_run_choices(b, total, &chunk);
    ms_restore_exceptions(callers);
    return done;
}

/* Answers the first points, and never the last. Returns how many. */
static size_t run(ms_batch *b, size_t total) {
    if (total < 2 || (b->direction != PJ_FWD && b->direction != PJ_INV))
        return 0;
    b->plan = ms_plan_for(b->host, b->pj, b->direction);
    return b->plan || ms_has_choices(b, total) ? run_chunks(b, total - 1) : 0;
}

size_t ms_trans_columns(const ms_host *host, PJ *pj, PJ_DIRECTION direction,
                        const ms_column columns[4]) {
    double defaults[4] = {0, 0, 0, HUGE_VAL};
    ms_batch b = {.host = host, .pj = pj, .direction = direction};
    size_t total = 0; /* the shortest of the true arrays sets it */
    for (int k = 0; k < 4; k++) {
        size_t count = columns[k].first ? columns[k].count : 0;
        if (count > 1 && columns[k].stride < sizeof(double))
            return 0; /* each point would overwrite the next */
        if (count > 1 && (!total || count < total))
            total = count;
        b.column[k] = (ms_column){count ? columns[k].first : &defaults[k],
                                  count > 1 ? columns[k].stride : 0, count};
    }
    /* A time that is constant is not carried, so it is checked here. */
    size_t done = b.column[3].stride || isgreater(ms_cell_value(&b.column[3], 0), -HUGE_VAL)
                      ? run(&b, total)
                      : 0;
    if (!done)
        return 0;

    ms_column *c = b.column;
    for (int k = 0; k < 4; k++)
        c[k] = (ms_column){(double *)ms_cell(&c[k], done), c[k].stride,
                           c[k].stride ? total - done : c[k].count};
    return done + host->proj.trans_generic(pj, direction, c[0].first, c[0].stride, c[0].count,
                                           c[1].first, c[1].stride, c[1].count, c[2].first,
                                           c[2].stride, c[2].count, c[3].first, c[3].stride,
                                           c[3].count);
}

bool ms_trans_coordinates(const ms_host *host, PJ *pj, PJ_DIRECTION direction, size_t count,
                          PJ_COORD *coordinates, int *error) {
    ms_batch b = {host, pj, direction, .merges_errors = true};
    for (int k = 0; k < 4 && count; k++)
        b.column[k] = (ms_column){&coordinates->v[k], sizeof *coordinates, count};
    size_t done = run(&b, count);
    if (!done)
        return false;
    ms_merge_error(&b, host->proj.trans_array(pj, direction, count - done, coordinates + done));
    *error = host->proj.errno_set(pj, b.error);
    return true;
}
