#include "plugin/stages.h"

#include <stdlib.h>
#include <string.h>

void ms_stages_release(ms_stages *stages) {
    for (int i = 0; i < stages->count; i++)
        if (stages->stage[i].kind == MS_STAGE_CONVERSION)
            free(stages->stage[i].conversion);
    free(stages->stage);
}

/* One point through PROJ's own step. A refusal there is the pipeline's too. Returns the fate. */
static int run_step(const ms_stages *stages, const ms_stage *stage, PJ_COORD *point) {
    /* A wild point may overflow, and must then set errno in its turn. */
    if (!stage->step || !(fabs(point->v[0]) + fabs(point->v[1]) + fabs(point->v[2]) < 1e9))
        return MS_ODD;
    *point = stages->trans((PJ *)stage->step, stage->direction, *point);
    if (isfinite(point->v[0] + point->v[1] + point->v[2]))
        return MS_DONE;
    int error = point->v[0] == HUGE_VAL ? stages->last_error(stage->step->context) : 0;
    return error > 0 ? error : MS_ODD;
}

int ms_run_neighbour(const ms_stages *stages, const ms_stage *stage, PJ_COORD *point,
                     double saved[MS_MAX_SAVED]) {
    if (stage->kind == MS_STAGE_PUSH) {
        saved[stage->slot] = point->v[stage->axis];
        return MS_DONE;
    }
    if (stage->kind == MS_STAGE_POP) {
        point->v[stage->axis] = saved[stage->slot];
        return MS_DONE;
    }
    if (stage->kind == MS_STAGE_CONVERSION) {
        PJ_COORD before = *point;
        double *const axes[3] = {&point->v[0], &point->v[1], &point->v[2]};
        if (stages->kernel->point->loops.convert(stage->conversion, 1, axes, axes))
            return MS_DONE;
        *point = before;
    }
    return run_step(stages, stage, point);
}

/* A coordinate on its way. Each stage writes to the spare array that it does not read. */
typedef struct track {
    double *at;
    double (*spare)[MS_CHUNK];
} track;

static double *advance(track *t) {
    return t->at = t->spare[t->at == t->spare[0]];
}

/* A chunk on its way. A point that has failed goes on as NaN. */
typedef struct journey {
    const ms_stages *stages;
    const ms_loops *loops;
    size_t count;
    track axis[4];
    int *fate;
    bool has_failures; /* until it has, the fates are not set */
} journey;

static bool is_alive(const journey *j, size_t i) {
    return !j->has_failures || j->fate[i] == MS_DONE;
}

/* A point's first failure is the one that counts. */
static void fail(journey *j, size_t i, int fate) {
    if (!j->has_failures)
        memset(j->fate, 0, j->count * sizeof *j->fate);
    j->has_failures = true;
    if (j->fate[i] == MS_DONE)
        j->fate[i] = fate;
}

static void fail_unless_finite(journey *j, const double *v) {
    for (size_t i = 0; i < j->count; i++)
        if (!isfinite(v[i]))
            fail(j, i, MS_ODD);
}

static void run_map(journey *j, const ms_stage *stage) {
    ms_arrays from = {j->axis[0].at, j->axis[1].at};
    ms_arrays to = {advance(&j->axis[0]), advance(&j->axis[1])};
    ms_loop *loop = stage->inverse ? j->loops->inverse : j->loops->forward;
    if (!loop(stage->map, &stage->frame, j->count, from, to))
        return;
    for (size_t i = 0; i < j->count; i++)
        if (to.x[i] == HUGE_VAL)
            fail(j, i, ms_fate_off(stage, from.x[i], from.y[i]));
}

/* A conversion, or PROJ's step, or both. */
static void run_neighbours(journey *j, const ms_stage *stage) {
    const ms_conversion *conversion = stage->kind == MS_STAGE_CONVERSION ? stage->conversion : NULL;
    int changed = !conversion ? 4 : ms_changes_z(conversion->kind) ? 3 : 2;
    double *from[4], *to[4];
    for (int k = 0; k < 4; k++) {
        from[k] = j->axis[k].at;
        to[k] = k < changed ? advance(&j->axis[k]) : NULL;
    }
    if (conversion && j->loops->convert(conversion, j->count, from, to))
        return;
    for (size_t i = 0; i < j->count; i++) {
        if (conversion && isfinite(to[0][i] + to[1][i] + (to[2] ? to[2][i] : 0)))
            continue;
        PJ_COORD point = {
            {from[0][i], from[1][i], from[2] ? from[2][i] : 0, from[3] ? from[3][i] : HUGE_VAL}};
        int fate = is_alive(j, i) ? run_step(j->stages, stage, &point) : MS_ODD;
        if (fate != MS_DONE)
            fail(j, i, fate);
        for (int k = 0; k < changed; k++)
            to[k][i] = fate == MS_DONE ? point.v[k] : NAN;
    }
}

static void run_scaling(journey *j, const ms_scaling_of_axes *s) {
    if (s->swaps) {
        track first = j->axis[0];
        j->axis[0] = j->axis[1];
        j->axis[1] = first;
    }
    ms_scaling *scale = s->divides ? j->loops->divide : j->loops->multiply;
    for (int k = 0; k < 3; k++) {
        const double *from = j->axis[k].at;
        if (from && s->changes & 1 << k &&
            !scale(j->count, from, advance(&j->axis[k]), s->factor[k], s->zero[k]))
            fail_unless_finite(j, j->axis[k].at);
    }
}

static void check_z_and_t(journey *j) {
    const double *z = j->axis[2].at, *t = j->axis[3].at;
    if (z && !j->loops->multiply(j->count, z, advance(&j->axis[2]), 1, -0.0))
        fail_unless_finite(j, z);
    for (size_t i = 0; t && i < j->count; i++)
        if (!ms_is_plain_time(t[i]))
            fail(j, i, MS_ODD);
}

bool ms_run_chunk(const ms_stages *stages, size_t count, ms_chunk *chunk) {
    journey j = {stages, ms_loops_for(stages->kernel, count), count, .fate = chunk->fate};
    for (int k = 0; k < 4; k++)
        j.axis[k] = (track){chunk->axis[k], chunk->spare[k]};
    check_z_and_t(&j);
    for (const ms_stage *stage = stages->stage; stage < stages->stage + stages->count; stage++) {
        if (stage->kind == MS_STAGE_MAP)
            run_map(&j, stage);
        else if (stage->kind == MS_STAGE_CONVERSION || stage->kind == MS_STAGE_PROJ)
            run_neighbours(&j, stage);
        else if (stage->kind == MS_STAGE_PUSH && j.axis[stage->axis].at)
            memmove(chunk->saved[stage->slot], j.axis[stage->axis].at, count * sizeof(double));
        else if (stage->kind == MS_STAGE_POP && j.axis[stage->axis].at)
            memmove(advance(&j.axis[stage->axis]), chunk->saved[stage->slot],
                    count * sizeof(double));
        run_scaling(&j, &stage->scaling);
    }
    for (int k = 0; k < 4; k++)
        chunk->axis[k] = j.axis[k].at;
    return !j.has_failures;
}
