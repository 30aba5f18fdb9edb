#include "plugin/shortcut.h"

#include "core/exceptions.h"
#include "plugin/plan.h"
#include "plugin/shift_areas.h"

#include <stdlib.h>
#include <string.h>

static PJ_COORD walk(bool by_value, ms_function_4d function, PJ_COORD point, ms_pj *pipeline) {
    if (by_value)
        return function.by_value(point, (PJ *)pipeline);
    function.in_place(&point, (PJ *)pipeline);
    return point;
}

static void set_function(ms_pj *pipeline, bool inverse, ms_function_4d function) {
    __atomic_store_n(&pipeline->function_4d[inverse].in_place, function.in_place, __ATOMIC_RELEASE);
}

/* How many threads are deferring: one load that spares the others a look at their own. */
static atomic_int deferring;
static _Thread_local PJ **deferred_to;

void ms_begin_deferring(PJ **chosen) {
    deferred_to = chosen;
    atomic_fetch_add_explicit(&deferring, 1, memory_order_relaxed);
}

void ms_end_deferring(void) {
    atomic_fetch_sub_explicit(&deferring, 1, memory_order_relaxed);
    deferred_to = NULL;
}

static PJ_COORD walk_as_stock(const ms_host *host, bool inverse, PJ_COORD point, PJ *pipeline) {
    return walk(host->walks_by_value, host->walk[inverse], point, (ms_pj *)pipeline);
}

/* The first good point makes the plan, and decides whether the shortcut may stay. */
static __attribute__((noinline)) PJ_COORD try_shortcut(const ms_host *host, bool inverse,
                                                       PJ_COORD point, PJ *pipeline) {
    PJ_COORD result = walk_as_stock(host, inverse, point, pipeline), ours;
    if (!isfinite(result.v[0] + result.v[1] + result.v[2]))
        return result;
    ms_plan *plan = ms_plan_for(host, pipeline, inverse ? PJ_INV : PJ_FWD);
    PJ_COORD trial = ms_trial_point(point);
    if (plan && ms_run_point(&plan->stages, &trial, &ours) != MS_DONE)
        return result; /* a corner that stock has answered */
    if (plan && ms_results_agree(ours, walk_as_stock(host, inverse, trial, pipeline))) {
        plan->walks_alike = true;
        return ms_run_point(&plan->stages, &point, &ours) == MS_DONE ? ours : result;
    }
    if (plan)
        plan->state = MS_PLAN_IMPOSSIBLE;
    set_function((ms_pj *)pipeline, inverse, host->walk[inverse]);
    return result;
}

static __attribute__((noinline)) PJ_COORD answer_failure(const ms_host *host, bool inverse,
                                                         int fate, PJ_COORD point, PJ *pipeline) {
    if (fate == MS_ODD || (fate == MS_OFF_MAP && ms_in_shift_areas()))
        return walk_as_stock(host, inverse, point, pipeline);
    if (fate == MS_OFF_MAP)
        host->proj.errno_set(pipeline, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
    return (PJ_COORD){{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
}

static inline bool is_deferred(PJ *pj) {
    if (!atomic_load_explicit(&deferring, memory_order_relaxed) || !deferred_to ||
        ((ms_pj *)pj)->parent)
        return false;
    *deferred_to = pj;
    return true;
}

static inline __attribute__((always_inline)) void take_shortcut(bool inverse, const PJ_COORD *from,
                                                                PJ_COORD *to, PJ *pj) {
    if (is_deferred(pj)) {
        memmove(to, from, sizeof *to);
        return;
    }
    const ms_operation *keeper = ms_first_operation(((ms_pj *)pj)->opaque);
    const ms_plan *plan = &keeper->plans[inverse];
    ms_exceptions callers = ms_hold_exceptions();
    bool is_trusted = plan->walks_alike;
    int fate = is_trusted ? ms_run_point(&plan->stages, from, to) : MS_ODD;
    if (fate != MS_DONE)
        *to = is_trusted ? answer_failure(keeper->host, inverse, fate, *from, pj)
                         : try_shortcut(keeper->host, inverse, *from, pj);
    ms_release_exceptions(callers, fate != MS_DONE || plan->stages.may_raise);
}

static PJ_COORD forward_by_value(PJ_COORD point, PJ *pj) {
    PJ_COORD result;
    take_shortcut(false, &point, &result, pj);
    return result;
}

static PJ_COORD inverse_by_value(PJ_COORD point, PJ *pj) {
    PJ_COORD result;
    take_shortcut(true, &point, &result, pj);
    return result;
}

static void forward_in_place(PJ_COORD *point, PJ *pj) {
    take_shortcut(false, point, point, pj);
}

static void inverse_in_place(PJ_COORD *point, PJ *pj) {
    take_shortcut(true, point, point, pj);
}

void ms_add_shortcut(const ms_host *host, ms_pj *pipeline) {
    static const ms_function_4d shortcuts[2][2] = {
        {{.in_place = forward_in_place}, {.in_place = inverse_in_place}},
        {{.by_value = forward_by_value}, {.by_value = inverse_by_value}}};
    if (!host->walk[0].in_place || pipeline->forward != host->pipeline_forward ||
        !ms_first_operation(pipeline->opaque))
        return;
    for (int inverse = 0; inverse < 2; inverse++)
        if (pipeline->function_4d[inverse].in_place == host->walk[inverse].in_place)
            set_function(pipeline, inverse, shortcuts[host->walks_by_value][inverse]);
}

/* The probe's stand-ins. Neither follows a pointer unless its last argument is where it should be.
 */
static _Thread_local const PJ *probed;

static PJ_COORD negate_by_value(PJ_COORD point, PJ *pj) {
    return pj == probed ? (PJ_COORD){{-point.v[0], -point.v[1], -point.v[2], -point.v[3]}} : point;
}

static void negate_in_place(PJ_COORD *point, PJ *pj) {
    if (pj == probed)
        *point = negate_by_value(*point, pj);
}

/* The release number says which signature to expect, and a stand-in of that kind must then work. */
void ms_probe_walk(ms_host *host, ms_pj *pipeline) {
    const char *number = host->version + strcspn(host->version, "0123456789");
    if (!*number)
        return;
    char *rest;
    long major = strtol(number, &rest, 10), minor = strtol(rest + (*rest == '.'), NULL, 10);
    bool by_value = major < 9 || (major == 9 && minor < 2);
    ms_function_4d stand_in = by_value ? (ms_function_4d){.by_value = negate_by_value}
                                       : (ms_function_4d){.in_place = negate_in_place};
    ms_function_4d own[2] = {pipeline->function_4d[0], pipeline->function_4d[1]};
    bool works = true;
    probed = (PJ *)pipeline;
    for (int inverse = 0; inverse < 2 && works; inverse++) {
        if (!ms_object_holds(&host->copy.object, (uintptr_t)own[inverse].in_place))
            return;
        set_function(pipeline, inverse, stand_in);
        PJ_COORD out = host->proj.trans((PJ *)pipeline, inverse ? PJ_INV : PJ_FWD,
                                        (PJ_COORD){{0.5, 0.25, 3, 4}});
        set_function(pipeline, inverse, own[inverse]);
        works = out.v[0] == -0.5 && out.v[1] == -0.25 && out.v[2] == -3 && out.v[3] == -4;
    }
    if (works) {
        host->walks_by_value = by_value;
        host->walk[0] = own[0];
        host->walk[1] = own[1];
    }
}
