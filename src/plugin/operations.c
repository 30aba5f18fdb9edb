#include "plugin/operations.h"

#include "core/error.h"
#include "core/exceptions.h"
#include "core/map.h"
#include "core/text.h"
#include "plugin/parameters.h"
#include "plugin/shift_areas.h"
#include "plugin/shortcut.h"

#include <modster/module.h>

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int proj_code(modster_status status) {
    switch (status) {
    case MODSTER_INVALID_PARAMETER:
        return PROJ_ERR_INVALID_OP_ILLEGAL_ARG_VALUE;
    case MODSTER_MISSING_PARAMETER:
        return PROJ_ERR_INVALID_OP_MISSING_ARG;
    case MODSTER_CONFLICTING_PARAMETERS:
        return PROJ_ERR_INVALID_OP_MUTUALLY_EXCLUSIVE_ARGS;
    case MODSTER_INVALID_POINT:
        return PROJ_ERR_COORD_TRANSFM_INVALID_COORD;
    case MODSTER_OUTSIDE_DOMAIN:
        return PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN;
    default:
        return PROJ_ERR_OTHER;
    }
}

/*
 * Stock's own function. It reads the PJ's numbers, its context and its opaque, so it is given a
 * copy of that much, and the PJ itself never changes.
 */
static ms_pair stock_at(void *pj, bool inverse, ms_pair point) {
    ms_pj copy = *(ms_pj *)pj;
    const ms_operation *operation = copy.opaque;
    copy.opaque = operation->stock_opaque;
    if (inverse) {
        PJ_LP lp = operation->stock_inverse((PJ_XY){point.x, point.y}, (PJ *)&copy);
        return (ms_pair){lp.lam, lp.phi};
    }
    PJ_XY xy = operation->stock_forward((PJ_LP){point.x, point.y}, (PJ *)&copy);
    return (ms_pair){xy.x, xy.y};
}

/* For a point that the kernel has answered: if stock fails, that is NaN, and leaves no error. */
static ms_pair stock_as_peer(void *pj, bool inverse, ms_pair point) {
    const ms_host *host = ms_operation_of(pj)->host;
    int callers_errno = errno, standing = host->proj.errno_reset(pj);
    ms_pair theirs = stock_at(pj, inverse, point);
    bool failed = host->proj.errno_reset(pj);
    host->proj.errno_set(pj, standing);
    errno = callers_errno;
    return failed ? (ms_pair){NAN, NAN} : theirs;
}

/* Where stock has the map, every corner that the kernel refuses, such as NaN, is stock's. */
static __attribute__((noinline)) ms_pair after_failure(PJ *pj, bool inverse, ms_pair point) {
    const ms_operation *operation = ((ms_pj *)pj)->opaque;
    if (operation->stock_forward)
        return stock_at(pj, inverse, point);
    ms_pair rough;
    ms_exceptions callers = ms_hold_exceptions();
    bool is_rough = !inverse && ms_rough_position(&operation->map, point.x, point.y, &rough);
    ms_restore_exceptions(callers);
    if (is_rough)
        return rough;
    /* PROJ has dealt with angles out of range: a finite point fails only by being off the map. */
    operation->host->proj.errno_set(pj, proj_code(ms_point_failure(point.x, point.y)));
    return (ms_pair){HUGE_VAL, HUGE_VAL};
}

static inline ms_pair project(PJ *pj, bool inverse, ms_pair point) {
    const ms_operation *operation = ((ms_pj *)pj)->opaque;
    const ms_points *kernel = operation->point;
    ms_exceptions callers = ms_hold_exceptions();
    ms_pair result =
        (inverse ? kernel->inverse : kernel->forward)(&operation->map, point.x, point.y);
    bool is_done = isfinite(result.x) && isfinite(result.y);
    ms_release_exceptions(callers, !is_done || ms_success_may_raise(&operation->map, inverse));
    return is_done ? result : after_failure(pj, inverse, point);
}

static PJ_XY forward(PJ_LP lp, PJ *pj) {
    ms_pair result = project(pj, false, (ms_pair){lp.lam, lp.phi});
    return (PJ_XY){result.x, result.y};
}

static PJ_LP inverse(PJ_XY xy, PJ *pj) {
    ms_pair result = project(pj, true, (ms_pair){xy.x, xy.y});
    return (PJ_LP){result.x, result.y};
}

static PJ *refuse_definition(const ms_host *host, ms_pj *pj, modster_status status) {
    if (host->proj.log_error)
        host->proj.log_error((PJ *)pj, "%s", modster_error());
    return pj->destructor((PJ *)pj, proj_code(status));
}

/* Makes the PJ ours, whether it is blank or stock has set it up. */
static PJ *take_over(const ms_host *host, ms_pj *pj, const modster_params *params, double radius) {
    ms_operation *operation = calloc(1, sizeof *operation);
    modster_status status =
        operation ? ms_map_init(&operation->map, params, radius) : MS_OUT_OF_MEMORY();
    if (status != MODSTER_OK) {
        free(operation);
        return refuse_definition(host, pj, status);
    }
    operation->stock_opaque = pj->opaque;
    operation->stock_forward = pj->forward;
    operation->stock_inverse = pj->inverse;
    operation->stock_destructor = pj->destructor;
    operation->point = operation->map.kernel->point;
    operation->host = host;
    pj->opaque = operation;
    pj->forward = forward;
    pj->inverse = inverse;
    pj->destructor = ms_destroy_operation;
    return (PJ *)pj;
}

static PJ *set_up_mod_ster(const ms_host *host, ms_pj *pj) {
    modster_params params;
    double radius;
    modster_status status = ms_read_mod_ster(host, pj, &params, &radius);
    return status == MODSTER_OK ? take_over(host, pj, &params, radius)
                                : refuse_definition(host, pj, status);
}

/*
 * Stock's set-up goes first, so that its words, defaults and refusals hold. A map that the core
 * would not draw as stock does stays stock's.
 */
static PJ *set_up_over_stock(const ms_host *host, ms_pj *pj, const PJ_OPERATIONS *stock) {
    if (!stock->proj((PJ *)pj))
        return NULL;
    modster_params params;
    bool is_double = stock == host->sterea;
    if (!(is_double ? ms_read_sterea(pj, &params)
                    : ms_read_stere(host, pj, stock == host->ups, &params))) {
        pj->description = *stock->descr;
        return (PJ *)pj;
    }
    if (!take_over(host, pj, &params, HUGE_VAL))
        return NULL;
    modster_map *map = &ms_operation_of(pj)->map;
    if (is_double)
        ms_map_onto_gauss_sphere(map);
    ms_map_follow(map, (ms_peer){stock_as_peer, pj});
    return (PJ *)pj;
}

static PJ *set_up_stere(const ms_host *host, ms_pj *pj) {
    modster_status status = ms_check_stere_numbers(host, pj);
    return status == MODSTER_OK ? set_up_over_stock(host, pj, host->stere)
                                : refuse_definition(host, pj, status);
}

static PJ *set_up_sterea(const ms_host *host, ms_pj *pj) {
    return set_up_over_stock(host, pj, host->sterea);
}

static PJ *set_up_ups(const ms_host *host, ms_pj *pj) {
    return set_up_over_stock(host, pj, host->ups);
}

typedef struct kind {
    const char *name, *description;
} kind;

static const kind mod_ster = {"mod_ster",
                              "Modified Stereographic Conformal (modster)\n\tAzi(mod), Sph&Ell\n\t"
                              "preset= or A1= B1= ... A32= B32=; base= radius= no_cut"};
static const kind stere = {"stere", "Stereographic (modster)\n\tAzi, Sph&Ell\n\tlat_ts="};
static const kind sterea = {"sterea",
                            "Oblique Stereographic Alternative (modster)\n\tAzimuthal, Sph&Ell"};
static const kind ups = {"ups", "Universal Polar Stereographic (modster)\n\tAzi, Ell\n\tsouth"};

/* A PJ has C++ members, so only PROJ can make one: we borrow a stock projection's blank. */
static PJ *allocate(const kind *k, uintptr_t caller) {
    const ms_host *host = ms_host_called_from(caller);
    ms_pj *pj = host->stere ? (ms_pj *)host->stere->proj(NULL) : NULL;
    if (pj) {
        pj->name = k->name;
        pj->description = k->description;
    }
    return (PJ *)pj;
}

static PJ *set_up_quietly(PJ *(*set_up)(const ms_host *, ms_pj *), PJ *pj) {
    ms_exceptions callers = ms_hold_exceptions();
    pj = set_up(ms_host_of(pj), (ms_pj *)pj);
    ms_restore_exceptions(callers);
    return pj;
}

/* PROJ calls a constructor twice: with null to allocate, then with the PJ filled in. */
#define CONSTRUCTOR(k)                                                                             \
    static PJ *construct_##k(PJ *pj) {                                                             \
        return pj ? set_up_quietly(set_up_##k, pj)                                                 \
                  : allocate(&(k), (uintptr_t)__builtin_return_address(0));                        \
    }
CONSTRUCTOR(mod_ster)
CONSTRUCTOR(stere)
CONSTRUCTOR(sterea)
CONSTRUCTOR(ups)

/* Stock's pipeline, with the shortcut if one of its steps is ours. */
static PJ *construct_pipeline(PJ *pj) {
    const ms_host *host =
        pj ? ms_host_of(pj) : ms_host_called_from((uintptr_t)__builtin_return_address(0));
    PJ *made = host->pipeline->proj(pj);
    if (pj && made)
        ms_add_shortcut(host, (ms_pj *)made);
    return made;
}

static const PJ_OPERATIONS *stock_row(const ms_host *host, const char *name) {
    const PJ_OPERATIONS *row = host->stock;
    while (row->id && strcmp(row->id, name) != 0)
        row++;
    return row->id ? row : NULL;
}

const char *ms_build_table(ms_host *host) {
    size_t count = 0;
    while (host->stock[count].id)
        count++;
    host->stere = stock_row(host, "stere");
    host->sterea = stock_row(host, "sterea");
    host->ups = stock_row(host, "ups");
    host->pipeline = stock_row(host, "pipeline");
    PJ_OPERATIONS *table = host->stere ? calloc(count + 2, sizeof *table) : NULL;
    if (!table)
        return host->stere ? "memory ran out" : "it lists no stere";

    /* The first match wins, and the stock list is roughly in the order of the alphabet. */
    bool added = false, takes_over = !ms_is_switched_on("MODSTER_KEEP_STERE");
    for (size_t i = 0; i < count; i++) {
        const char *id = host->stock[i].id;
        if (!added && (strcmp(id, "mod_ster") == 0 || strcmp(id, "moll") == 0 || i == count - 1)) {
            table[i] = (PJ_OPERATIONS){mod_ster.name, construct_mod_ster, &mod_ster.description};
            added = true;
        }
        PJ_OPERATIONS *row = &table[i + added];
        *row = host->stock[i];
        if (strcmp(id, "stere") == 0 && takes_over)
            *row = (PJ_OPERATIONS){stere.name, construct_stere, &stere.description};
        if (strcmp(id, "sterea") == 0 && takes_over)
            *row = (PJ_OPERATIONS){sterea.name, construct_sterea, &sterea.description};
        if (strcmp(id, "pipeline") == 0)
            row->proj = construct_pipeline;
        if (strcmp(id, "ups") == 0 && takes_over)
            *row = (PJ_OPERATIONS){ups.name, construct_ups, &ups.description};
    }
    host->table = table;
    return NULL;
}

double modster_operation_radius(const PJ *pj) {
    const ms_operation *ours = pj ? ms_operation_of((const ms_pj *)pj) : NULL;
    return ours ? ours->map.radius : HUGE_VAL;
}

modster_status modster_describe(const PJ *pj, modster_operation *operation) {
    const ms_pj *p = (const ms_pj *)pj;
    const ms_operation *ours = pj ? ms_operation_of((const ms_pj *)pj) : NULL;
    if (!ours || ours->map.base == MS_BASE_STEREA) /* which modster_params cannot describe */
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "this is not one of modster's operations: mod_ster, stere and ups");
    *operation = (modster_operation){.params = ours->map.params,
                                     .prime_meridian = p->prime_meridian,
                                     .to_meter = p->to_meter,
                                     .geocentric = p->geocentric};
    memcpy(operation->axis, p->axis, sizeof operation->axis);
    return MODSTER_OK;
}
