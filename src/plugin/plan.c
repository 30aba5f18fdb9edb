#include "plugin/plan.h"

#include "core/definition.h"

#include <math.h>
#include <string.h>

static bool map_stage(const ms_pj *pj, bool inverse, ms_stage *stage) {
    if (pj->geocentric || pj->z_0 != 0)
        return false;
    for (int i = 0; i < MS_DATUM_HELPERS; i++)
        if (pj->datum_helpers[i])
            return false;
    *stage = (ms_stage){.map = &ms_operation_of(pj)->map,
                        .frame = {.lon_0 = pj->lon_0,
                                  .prime_meridian = pj->prime_meridian,
                                  .wraps = !pj->over,
                                  .wrap_shift = M_PI, /* PROJ's way, with PROJ's rounding */
                                  .a = pj->a,
                                  .inverse_a = pj->inverse_a,
                                  .x_0 = pj->x_0,
                                  .y_0 = pj->y_0,
                                  .to_unit = pj->to_meter,
                                  .from_unit = pj->from_meter},
                        .inverse = inverse,
                        .factor = {1, 1, inverse ? pj->z_to_meter : pj->z_from_meter}};
    return true;
}

/* Whether the step has no word that could make it more than a scaling. */
static bool has_only_plain_words(const ms_pj *pj) {
    static const char *const plain[] = {"proj",  "inv",   "order", "xy_in",    "xy_out",  "z_in",
                                        "z_out", "ellps", "R",     "omit_fwd", "omit_inv"};
    for (const ms_word *word = pj->words; word; word = word->next) {
        bool known = false;
        for (size_t i = 0; i < sizeof plain / sizeof *plain && !known; i++)
            known = ms_value_of(word->text, plain[i]);
        if (!known)
            return false;
    }
    return true;
}

/* Learns what the step does by watching it, which needs no knowledge of its insides. */
static bool linear_stage(const ms_host *host, ms_pj *pj, bool inverse, ms_stage *stage) {
    bool converts = strcmp(pj->name, "unitconvert") == 0;
    /* An axisswap heeds no word but its own, whatever it has inherited. */
    if (!(converts ? has_only_plain_words(pj) : strcmp(pj->name, "axisswap") == 0))
        return false;
    /* Backwards, a conversion divides by its factors: so always watch it forwards. */
    bool watch_inverse = (inverse && !converts) != (pj->inverted != 0);
    PJ_COORD out =
        host->proj.trans((PJ *)pj, watch_inverse ? PJ_INV : PJ_FWD, (PJ_COORD){{1, 2, 4, 8}});
    bool swaps = !converts && fabs(out.v[0]) == 2;
    *stage = (ms_stage){
        .inverse = inverse,
        .swaps = swaps,
        .factor = {out.v[0] / (swaps ? 2 : 1), out.v[1] / (swaps ? 1 : 2), out.v[2] / 4}};
    return out.v[3] == 8 && (converts || fabs(out.v[2]) == 4);
}

static bool add_step(const ms_host *host, ms_pj *pj, bool inverse, ms_stages *stages) {
    bool ours = ms_operation_of(pj), swaps = ours && pj->axis_swap;
    ms_stage *stage = &stages->stage[stages->count];
    stages->count += 1 + swaps;
    if (stages->count > MS_MAX_STAGES)
        return false;
    if (!ours)
        return linear_stage(host, pj, inverse, stage);
    /* A map's own +axis is a step on its projected side. */
    return map_stage(pj, inverse, &stage[swaps && inverse]) &&
           (!swaps || linear_stage(host, pj->axis_swap, inverse, &stage[!inverse]));
}

static bool build(const ms_host *host, const ms_pipeline *steps, bool inverse, ms_stages *stages) {
    for (const ms_step *first = steps->begin, *end = steps->end; first != end;) {
        const ms_step *step = inverse ? --end : first++;
        if (inverse ? step->omit_inverse : step->omit_forward)
            continue;
        if (!add_step(host, step->pj, inverse != (step->pj->inverted != 0), stages))
            return false;
    }
    /* PROJ wraps what a conversion gives in radians, which matters after a map with +over. */
    bool has_over = false, wraps = false;
    for (const ms_step *step = steps->begin; step < steps->end; step++) {
        has_over |= step->pj->over != 0;
        wraps |=
            !ms_operation_of(step->pj) && step->pj->left == MS_RADIANS && !step->pj->skips[1].after;
    }
    if (has_over && wraps)
        return false;
    bool has_map = false;
    for (ms_stage *stage = stages->stage; stage < stages->stage + stages->count; stage++) {
        stage->scales = stage->factor[0] != 1 || stage->factor[1] != 1 || stage->factor[2] != 1;
        has_map |= stage->map != NULL;
    }
    return has_map;
}

ms_plan *ms_plan_for(const ms_host *host, const PJ *pj, PJ_DIRECTION direction) {
    ms_pj *p = (ms_pj *)pj;
    /* A choice among several operations has neither a forward nor an inverse of its own. */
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
        bool built = build(host, steps, direction == PJ_INV, &plan->stages);
        plan->state = state = built ? MS_PLAN_UNTRIED : MS_PLAN_IMPOSSIBLE;
    }
    return state == MS_PLAN_UNTRIED || state == MS_PLAN_PROVEN ? plan : NULL;
}

bool ms_plan_agrees(const ms_plan *plan, PJ_COORD point, PJ_COORD theirs) {
    ms_pair xy = {point.v[0], point.v[1]};
    bool agree = ms_run_point(&plan->stages, &xy, &point.v[2]) == MS_DONE;
    PJ_COORD ours = {{xy.x, xy.y, point.v[2], point.v[3]}};
    for (int i = 0; i < 4; i++)
        agree &= fabs(theirs.v[i] - ours.v[i]) <= 1e-9 * (1 + fabs(ours.v[i]));
    return agree;
}
