#include "plugin/choices.h"

#include "plugin/plan.h"
#include "plugin/shortcut.h"
#include "plugin/steps.h"

/* A choice among operations gains nothing on this many points, and they show whether it is ours. */
enum { FEW = 8 };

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
static size_t ask_for_choices(ms_batch *b, size_t start, size_t count, choices *c) {
    size_t deferred = 0;
    PJ *chosen;
    /* A pass of its own, since a point that has just been put together is slow to copy. */
    for (size_t i = 0; i < count; i++)
        c->point[i] = ms_batch_point(b, start + i);
    ms_begin_deferring(&chosen);
    for (size_t i = 0; i < count; i++) {
        bool is_odd = !isfinite(c->point[i].v[0] + c->point[i].v[1]);
        chosen = NULL;
        if (!is_odd)
            c->point[i] = ms_through_proj(b, c->point[i]);
        c->pipeline[i] = chosen;
        c->fate[i] = is_odd ? MS_ODD : MS_DONE;
        c->has_odd_ones |= is_odd;
        deferred += chosen != NULL;
        if (chosen || is_odd)
            continue;
        ms_set_batch_point(b, start + i, c->point[i]);
        if (c->point[i].v[0] == HUGE_VAL)
            c->fate[i] = b->host->proj.context_errno(((ms_pj *)b->pj)->context);
    }
    ms_end_deferring();
    return deferred;
}

/* Runs the points that share the pipeline of the point `first`. */
static void run_group(ms_batch *b, size_t start, size_t first, size_t count, choices *c,
                      ms_chunk *chunk) {
    PJ *pipeline = c->pipeline[first];
    const ms_plan *plan = ms_plan_for(b->host, pipeline, b->direction);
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
        chunk->axis[k] = ms_carries(b, &plan->stages, k) ? chunk->spare[k][0] : NULL;
        for (size_t m = 0; chunk->axis[k] && m < members; m++)
            chunk->axis[k][m] = c->point[member[m]].v[k];
    }
    bool all_done = ms_run_chunk(&plan->stages, members, chunk);
    for (int k = 0; k < 4; k++) {
        ms_column column = b->column[k];
        for (size_t m = 0; column.stride && m < members; m++)
            if (all_done || chunk->fate[m] == MS_DONE)
                ms_set_cell(&column, start + member[m], chunk->axis[k][m]);
    }
    /* After a failure, PROJ tries other operations. */
    for (size_t m = 0; !all_done && m < members; m++)
        c->fate[member[m]] = chunk->fate[m] == MS_DONE ? MS_DONE : MS_ODD;
    c->has_odd_ones |= !all_done;
}

size_t ms_run_choices(ms_batch *b, size_t total, ms_chunk *chunk) {
    choices c;
    size_t start = 0;
    for (size_t count = FEW; start < total; count = MS_CHUNK) {
        count = total - start < count ? total - start : count;
        c.has_odd_ones = false;
        size_t deferred = ask_for_choices(b, start, count, &c);
        for (size_t i = 0; i < count; i++)
            if (c.pipeline[i])
                run_group(b, start, i, count, &c, chunk);
        if (c.has_odd_ones)
            ms_answer_failures(b, start, count, c.fate);
        start += count;
        if (!deferred && isfinite(c.point[count - 1].v[0]))
            break; /* its operations have none of our maps */
        ms_count_array_points(deferred);
    }
    return start;
}

/* Such a PJ has no function of its own. */
bool ms_has_choices(const ms_batch *b, size_t total) {
    const ms_pj *p = (const ms_pj *)b->pj;
    return total > (size_t)2 * FEW && p && b->host->state == MS_READY &&
           b->host->walk[0].in_place && !p->inverted && !p->forward && !p->inverse &&
           !p->function_3d[0] && !p->function_4d[0].in_place && !ms_logs_details(b->host, p);
}
