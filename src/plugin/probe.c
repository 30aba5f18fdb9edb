#include "plugin/probe.h"

#include "core/angle.h"
#include "platform/thread.h"
#include "plugin/operations.h"
#include "plugin/shortcut.h"

#include <errno.h>
#include <string.h>

void ms_ignore_message(void *data, int level, const char *message) {
    (void)data, (void)level, (void)message;
}

/* A silent context that finds no files: opening proj.db is slow, and is the program's affair. */
static PJ_CONTEXT *bare_context(const ms_host *host) {
    static const char *const nowhere[] = {"/dev/null"};
    PJ_CONTEXT *context = host->proj.context_create();
    if (context) {
        host->proj.log_func(context, NULL, ms_ignore_message);
        host->proj.context_set_search_paths(context, 1, nowhere);
    }
    return context;
}

static bool near(double a, double b) {
    return fabs(a - b) < 1e-9;
}

static bool in_host(const ms_host *host, uintptr_t address) {
    return ms_object_holds(&host->copy.object, address);
}

/* Numbers come first: no pointer is followed until they have all matched. */
static const char *check_operation(const ms_host *host, PJ_CONTEXT *context, ms_pj *p) {
    if (!(p->context == context && p->a == 2048 && p->inverse_a == 1.0 / 2048 &&
          p->es == 0.0078125 && near(p->lat_0, 30 * MS_DEGREE) && near(p->lon_0, 40 * MS_DEGREE) &&
          p->x_0 == 5 && p->y_0 == 6 && p->z_0 == 7 && p->k_0 == 0.75 && p->to_meter == 2 &&
          p->from_meter == 0.5 && p->z_to_meter == 4 && p->z_from_meter == 0.25 &&
          near(p->prime_meridian, 10 * MS_DEGREE) && memcmp(p->axis, "wsu", 4) == 0))
        return "its PJ structure does not hold the parameters where PROJ 8.2 to 9.8 do";
    if (!(p->over == 1 && p->geocentric == 1 && !p->inverted && !p->parent && p->opaque &&
          p->axis_swap && p->datum_helpers[0] && p->datum_helpers[2] && !p->datum_helpers[3]))
        return "its PJ structure does not hold the flags where PROJ 8.2 to 9.8 do";
    if (!(in_host(host, (uintptr_t)p->name) && in_host(host, (uintptr_t)p->description) &&
          in_host(host, (uintptr_t)p->forward) && in_host(host, (uintptr_t)p->inverse) &&
          in_host(host, (uintptr_t)p->destructor) && strcmp(p->name, "stere") == 0 && p->words &&
          strcmp(p->words->text, "proj=stere") == 0 && p->words->used == 1))
        return "its PJ structure does not hold the functions where PROJ 8.2 to 9.8 do";

    PJ_XY centre = p->forward((PJ_LP){0, p->lat_0}, (PJ *)p);
    PJ_LP back = p->inverse((PJ_XY){0, 0}, (PJ *)p);
    if (!(near(centre.x, 0) && near(centre.y, 0) && near(back.lam, 0) && near(back.phi, p->lat_0)))
        return "its projections do not work as those of PROJ 8.2 to 9.8 do";
    return NULL;
}

static bool has_known_steps(const ms_pj *p) {
    const ms_pipeline *pipeline = p->opaque;
    if (!pipeline || !pipeline->begin ||
        (uintptr_t)pipeline->end - (uintptr_t)pipeline->begin != 3 * sizeof(ms_step))
        return false;
    for (int i = 0; i < 3; i++) {
        const ms_step *step = &pipeline->begin[i];
        if (!step->pj || step->pj->parent != p || step->pj->a != i + 1 ||
            step->pj->inverted != (i == 1) || step->omit_forward != (i == 0) ||
            step->omit_inverse != (i == 2) || step->pj->left != MS_RADIANS ||
            step->pj->right != MS_UNIT_MAP || step->pj->skips[1].after || !p->skips[1].after)
            return false;
    }
    return true;
}

/* A pipeline of another layout costs only speed: its arrays go point by point. */
static void check_pipeline(ms_host *host, PJ_CONTEXT *context) {
    PJ *pj = host->proj.create(context, "+proj=pipeline +step +proj=stere +R=1 +omit_fwd "
                                        "+step +inv +proj=stere +R=2 "
                                        "+step +proj=stere +R=3 +omit_inv");
    if (pj && has_known_steps((ms_pj *)pj)) {
        host->pipeline_forward = ((ms_pj *)pj)->forward;
        ms_probe_walk(host, (ms_pj *)pj);
    }
    host->proj.destroy(pj);
}

static const char *check(ms_host *host) {
    PJ_CONTEXT *context = bare_context(host);
    if (!context)
        return "memory ran out";
    PJ *pj =
        host->proj.create(context, "+proj=stere +a=2048 +es=0.0078125 +lat_0=30 +lon_0=40 +x_0=5 "
                                   "+y_0=6 +z_0=7 +k_0=0.75 +to_meter=2 +vto_meter=4 +pm=10 "
                                   "+axis=wsu +over +geoc +towgs84=1,2,3");
    const char *problem =
        pj ? check_operation(host, context, (ms_pj *)pj) : "it cannot create its own +proj=stere";
    host->proj.destroy(pj);
    if (!problem) {
        check_pipeline(host, context);
        problem = ms_build_table(host);
    }
    host->proj.context_destroy(context);
    return problem;
}

/* Recursive, since the check itself asks for the list of operations, and must get stock's. */
static ms_lock lock = MS_RECURSIVE_LOCK;

/* A fork cannot wait for a check, which may need a lock that PROJ's own fork handler has taken. */
static void abandon_checks(void) {
    lock = (ms_lock)MS_RECURSIVE_LOCK;
    for (ms_copy *copy = ms_first_copy(); copy; copy = copy->next)
        if (ms_host_from(copy)->state == MS_CHECKING)
            ms_host_from(copy)->state = MS_UNCHECKED;
}

__attribute__((constructor)) static void guard_forks(void) {
    ms_on_fork(NULL, NULL, abandon_checks);
}

bool ms_check_host(ms_host *host) {
    ms_host_state state = host->state;
    if (state == MS_READY || state == MS_REFUSED)
        return state == MS_READY;

    ms_lock_take(&lock);
    if (host->state == MS_UNCHECKED) {
        int saved_errno = errno;
        host->state = MS_CHECKING;
        if (!host->copy.problem)
            host->copy.problem = check(host);
        host->state = host->copy.problem ? MS_REFUSED : MS_READY;
        if (host->copy.problem && host->proj.log_error)
            host->proj.log_error(NULL, "modster is not loaded into this PROJ: %s",
                                 host->copy.problem);
        errno = saved_errno;
    }
    ms_lock_release(&lock);
    return host->state == MS_READY;
}

bool ms_host_runs_module(const ms_host *host) {
    PJ_CONTEXT *context = bare_context(host);
    if (!context)
        return false;
    PJ *pj = host->proj.create(context, "+proj=mod_ster +preset=alaska +R=1");
    PJ_COORD point = {{-150 * MS_DEGREE, 60 * MS_DEGREE, 0, 0}};
    if (pj)
        point = host->proj.trans(pj, PJ_FWD, point);
    host->proj.destroy(pj);
    host->proj.context_destroy(context);
    return hypot(point.xy.x - 0.01739129, point.xy.y + 0.06937775) < 1e-8;
}
