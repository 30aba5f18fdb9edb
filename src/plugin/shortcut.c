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

/* PROJ's own answer. The first good point also decides whether the shortcut may stay. */
static __attribute__((noinline)) PJ_COORD walk_and_compare(ms_operation *keeper, bool inverse,
                                                           PJ_COORD point, ms_pj *pipeline) {
    const ms_host *host = keeper->host;
    ms_plan *plan = &keeper->plans[inverse];
    PJ_COORD result = walk(host->walks_by_value, host->walk[inverse], point, pipeline);
    if (plan->walks_alike || !isfinite(result.v[0] + result.v[1] + result.v[2]))
        return result;
    point = ms_trial_point(point);
    ms_pair xy = {point.v[0], point.v[1]};
    if (ms_run_point(&plan->stages, &xy, &(double){0}) != MS_DONE)
        return result; /* a corner that stock's stere has answered */
    if (ms_plan_agrees(plan, point,
                       walk(host->walks_by_value, host->walk[inverse], point, pipeline)))
        plan->walks_alike = true;
    else
        set_function(pipeline, inverse, host->walk[inverse]);
    return result;
}

static inline __attribute__((always_inline)) void take_shortcut(bool inverse, const PJ_COORD *from,
                                                                PJ_COORD *to, PJ *pj) {
    ms_operation *keeper = ms_first_operation(((ms_pj *)pj)->opaque);
    const ms_plan *plan = &keeper->plans[inverse];
    ms_pair xy = {from->v[0], from->v[1]};
    double z = from->v[2];
    ms_exceptions callers = ms_hold_exceptions();
    bool is_usual = plan->walks_alike && isfinite(xy.x + xy.y);
    ms_outcome outcome = is_usual ? ms_run_point(&plan->stages, &xy, &z) : MS_ODD;
    if (outcome == MS_DONE) {
        *to = (PJ_COORD){{xy.x, xy.y, z, from->v[3]}};
    } else if (outcome == MS_OFF_MAP && !ms_in_shift_areas()) {
        keeper->host->proj.errno_set(pj, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
        *to = (PJ_COORD){{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
    } else {
        *to = walk_and_compare(keeper, inverse, *from, (ms_pj *)pj);
    }
    ms_restore_exceptions(callers);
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
    if (!host->walk[0].in_place || pipeline->forward != host->pipeline_forward)
        return;
    for (int inverse = 0; inverse < 2; inverse++)
        if (ms_plan_for(host, (PJ *)pipeline, inverse ? PJ_INV : PJ_FWD))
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
