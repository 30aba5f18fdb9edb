#include "plugin/plan.h"

#include "core/exceptions.h"
#include "plugin/parameters.h"
#include "plugin/steps.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The most stages that a step can take: a push of four axes, a wrapping and a scaling. */
enum { STAGES_A_STEP = 6 };

typedef struct builder {
    const ms_host *host;
    ms_stages *stages;
    bool has_map;
    bool is_wrapped; /* the points are angles that PROJ's check would leave as they are */
    int saved_count, saved_axis[MS_MAX_SAVED];
} builder;

static const ms_scaling_of_axes no_scaling = {.factor = {1, 1, 1}, .zero = {-0.0, -0.0, -0.0}};

static void append(builder *b, ms_stage stage) {
    stage.scaling = no_scaling;
    b->stages->may_raise |= stage.kind == MS_STAGE_MAP
                                ? ms_success_may_raise(stage.map, stage.inverse)
                                : stage.kind != MS_STAGE_SCALING;
    b->stages->stage[b->stages->count++] = stage;
}

/* The last stage takes the scaling as its own where that changes no bit. */
static void append_scaling(builder *b, ms_scaling_of_axes next) {
    for (int k = 0; k < 3; k++)
        next.changes |= (next.factor[k] != 1 || !signbit(next.zero[k])) << k;
    if (!next.swaps && !next.changes)
        return;
    b->is_wrapped &= !next.swaps && next.factor[0] == 1 && next.factor[1] == 1;
    if (b->stages->count == 0 || b->stages->stage[b->stages->count - 1].scaling.changes)
        append(b, (ms_stage){.kind = MS_STAGE_SCALING});
    ms_scaling_of_axes *last = &b->stages->stage[b->stages->count - 1].scaling;
    next.swaps ^= last->swaps;
    *last = next;
}

/* PROJ adds an offset of 0 to what a step gives forwards, which turns -0 into 0. */
static ms_scaling_of_axes with_offsets(const ms_pj *pj, bool inverse, ms_scaling_of_axes scaling) {
    bool is_projected = pj->right == MS_PROJECTED || pj->right == MS_UNIT_MAP;
    for (int k = 0; k < 3 && !inverse && !pj->skips[0].after; k++)
        if (is_projected || (k == 2 && pj->right == MS_RADIANS))
            scaling.zero[k] = 0;
    return scaling;
}

/* Takes a copy of the conversion. */
static bool append_conversion(builder *b, ms_pj *step, const ms_conversion *conversion) {
    append(b, (ms_stage){.kind = MS_STAGE_CONVERSION,
                         .step = step,
                         .direction = step ? ms_direction_for(step, conversion->inverse) : PJ_FWD});
    ms_conversion **copy = &b->stages->stage[b->stages->count - 1].conversion;
    *copy = malloc(sizeof **copy);
    if (!*copy)
        return false;
    **copy = *conversion;
    b->stages->needs_z |= ms_changes_z(conversion->kind);
    return true;
}

/* Any step with radians on its left has them wrapped there, going in forwards and out backwards. */
static bool append_wrapping(builder *b, const ms_pj *pj, bool inverse) {
    bool is_skipped = inverse ? pj->skips[1].after : pj->skips[0].before;
    if (pj->left != MS_RADIANS || is_skipped || b->is_wrapped)
        return true;
    b->is_wrapped = !inverse && !pj->over;
    return append_conversion(
        b, NULL, &(ms_conversion){.kind = MS_ANGLES, .inverse = inverse, .frame = ms_frame_of(pj)});
}

/* A map's own +axis is a step on its projected side. */
static bool add_map(builder *b, ms_pj *pj, bool inverse) {
    ms_scaling_of_axes turn = no_scaling, height = no_scaling;
    if (pj->axis_swap && !ms_read_scaling(b->host, pj->axis_swap, inverse, &turn))
        return false;
    height.factor[2] = inverse ? pj->z_to_meter : pj->z_from_meter;
    height.zero[2] = inverse ? -0.0 : 0;
    append_scaling(b, inverse ? turn : no_scaling);
    append(b, (ms_stage){.kind = MS_STAGE_MAP,
                         .map = &ms_operation_of(pj)->map,
                         .inverse = inverse,
                         .frame = ms_frame_of(pj)});
    append_scaling(b, height);
    append_scaling(b, inverse ? no_scaling : turn);
    b->has_map = true;
    b->is_wrapped = inverse && !pj->over;
    return true;
}

/* Each axis has a stack of its own. False if too much is saved, or there is nothing to pop. */
static bool move_saved(builder *b, int axis, bool pushes) {
    int slot = b->saved_count - 1;
    if (pushes)
        slot++;
    while (!pushes && slot >= 0 && b->saved_axis[slot] != axis)
        slot--;
    if (slot < 0 || slot >= MS_MAX_SAVED)
        return false;
    append(b,
           (ms_stage){.kind = pushes ? MS_STAGE_PUSH : MS_STAGE_POP, .axis = axis, .slot = slot});
    b->saved_axis[slot] = pushes ? axis : -1;
    b->saved_count += pushes;
    while (b->saved_count && b->saved_axis[b->saved_count - 1] < 0)
        b->saved_count--;
    b->is_wrapped &= pushes || axis > 1;
    return true;
}

/* PROJ's stacks are its own, so such a step cannot be left to it. */
static bool add_push_or_pop(builder *b, ms_pj *pj, bool inverse) {
    static const char *const keys[] = {"v_1", "v_2", "v_3", "v_4"};
    bool pushes = (strcmp(pj->name, "push") == 0) != inverse;
    bool good = ms_step_is_unframed(pj) && (inverse || append_wrapping(b, pj, false));
    for (int axis = 0; axis < 4 && good; axis++)
        good = !ms_find_word(pj->words, keys[axis]) || move_saved(b, axis, pushes);
    append_scaling(b, with_offsets(pj, inverse, no_scaling));
    return good && (!inverse || append_wrapping(b, pj, true));
}

static bool add_step(builder *b, ms_pj *pj, bool inverse) {
    if (ms_operation_of(pj) && ms_step_is_bare(pj))
        return add_map(b, pj, inverse);
    if (strcmp(pj->name, "push") == 0 || strcmp(pj->name, "pop") == 0)
        return add_push_or_pop(b, pj, inverse);

    ms_scaling_of_axes scaling = no_scaling;
    if (ms_read_scaling(b->host, pj, inverse, &scaling)) {
        append_scaling(b, with_offsets(pj, inverse, scaling));
        return !inverse || append_wrapping(b, pj, true);
    }
    if (ms_logs_details(b->host, pj))
        return false;
    ms_conversion conversion;
    if (ms_read_conversion(b->host, b->stages->kernel, pj, inverse, &conversion)) {
        if (!append_conversion(b, pj, &conversion))
            return false;
        scaling = with_offsets(pj, inverse, no_scaling);
        scaling.zero[0] = scaling.zero[1] = -0.0; /* the frame has added those */
        append_scaling(b, scaling);
        b->is_wrapped = inverse && conversion.kind != MS_AFFINE && !pj->over;
        return true;
    }
    append(b, (ms_stage){
                  .kind = MS_STAGE_PROJ, .step = pj, .direction = ms_direction_for(pj, inverse)});
    b->stages->needs_z = b->stages->needs_t = true;
    b->is_wrapped = false;
    return true;
}

static bool build(const ms_host *host, const ms_pipeline *steps, bool inverse, ms_stages *stages) {
    builder b = {.host = host, .stages = stages};
    stages->trans = host->proj.trans;
    stages->last_error = host->proj.context_errno;
    stages->stage = calloc((size_t)(steps->end - steps->begin) * STAGES_A_STEP, sizeof(ms_stage));
    if (!stages->stage)
        return false;
    for (const ms_step *first = steps->begin, *end = steps->end; first != end;) {
        const ms_step *step = inverse ? --end : first++;
        if (inverse ? step->omit_inverse : step->omit_forward)
            continue;
        if (!add_step(&b, step->pj, inverse != (step->pj->inverted != 0)))
            return false;
    }
    return b.has_map && b.saved_count == 0;
}

ms_plan *ms_plan_for(const ms_host *host, const PJ *pj, PJ_DIRECTION direction) {
    ms_pj *p = (ms_pj *)pj;
    if (!p || host->state != MS_READY || !p->forward || !p->inverse || p->inverted ||
        (direction != PJ_FWD && direction != PJ_INV))
        return NULL;

    ms_step alone = {.pj = p};
    ms_pipeline one_step = {.begin = &alone, .end = &alone + 1};
    const ms_pipeline *steps = p->forward == host->pipeline_forward ? p->opaque : &one_step;
    ms_operation *keeper = ms_first_operation(steps);
    if (!keeper)
        return NULL;

    ms_plan *plan = &keeper->plans[direction == PJ_INV];
    ms_plan_state state = plan->state;
    if (state == MS_PLAN_NONE &&
        atomic_compare_exchange_strong(&plan->state, &state, MS_PLAN_BUILDING)) {
        plan->stages.kernel = keeper->map.kernel;
        ms_exceptions callers = ms_hold_exceptions();
        bool built = build(host, steps, direction == PJ_INV, &plan->stages);
        ms_restore_exceptions(callers);
        plan->state = state = built ? MS_PLAN_UNTRIED : MS_PLAN_IMPOSSIBLE;
    }
    return state == MS_PLAN_UNTRIED || state == MS_PLAN_PROVEN ? plan : NULL;
}

bool ms_results_agree(PJ_COORD ours, PJ_COORD theirs) {
    double size = 1 + fabs(ours.v[0]) + fabs(ours.v[1]) + fabs(ours.v[2]);
    /* A height may be a small difference of great lengths. */
    return fabs(theirs.v[0] - ours.v[0]) + fabs(theirs.v[1] - ours.v[1]) <= 1e-9 * size &&
           fabs(theirs.v[2] - ours.v[2]) <= 1e-9 * size + 1e-6 && theirs.v[3] == ours.v[3];
}
