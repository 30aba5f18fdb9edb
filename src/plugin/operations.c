#include "plugin/operations.h"

#include "core/error.h"
#include "core/text.h"
#include "plugin/parameters.h"
#include "plugin/shift_areas.h"

#include <modster/module.h>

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

/* PROJ has dealt with angles out of range: a finite point fails only by being off the map. */
static ms_pair refuse_point(PJ *pj, double u, double v) {
    const ms_operation *operation = ((ms_pj *)pj)->opaque;
    operation->host->proj.errno_set(pj, proj_code(ms_point_failure(u, v)));
    return (ms_pair){HUGE_VAL, HUGE_VAL};
}

static PJ_XY forward(PJ_LP lp, PJ *pj) {
    const ms_operation *operation = ((ms_pj *)pj)->opaque;
    ms_pair result = operation->point->forward(&operation->map, lp.lam, lp.phi);
    if (!isfinite(result.x + result.y) &&
        !(strcmp(((ms_pj *)pj)->name, "mod_ster") == 0 &&
          ms_rough_position(&operation->map, lp.lam, lp.phi, &result)))
        result = refuse_point(pj, lp.lam, lp.phi);
    return (PJ_XY){result.x, result.y};
}

static PJ_LP inverse(PJ_XY xy, PJ *pj) {
    const ms_operation *operation = ((ms_pj *)pj)->opaque;
    ms_pair result = operation->point->inverse(&operation->map, xy.x, xy.y);
    if (!isfinite(result.x + result.y))
        result = refuse_point(pj, xy.x, xy.y);
    return (PJ_LP){result.x, result.y};
}

ms_operation *ms_operation_of(const ms_pj *pj) {
    return pj->forward == forward ? pj->opaque : NULL;
}

typedef struct kind {
    const char *name, *description;
    ms_parameter_reader *read;
} kind;

static const kind mod_ster = {"mod_ster",
                              "Modified Stereographic Conformal (modster)\n\tAzi(mod), Sph&Ell\n\t"
                              "preset= or A1= B1= ... A32= B32=; base= radius= no_cut",
                              ms_read_mod_ster};
static const kind stere = {"stere",
                           "Stereographic (modster)\n\tAzi, Sph&Ell\n\tlat_ts=", ms_read_stere};
static const kind ups = {"ups", "Universal Polar Stereographic (modster)\n\tAzi, Ell\n\tsouth",
                         ms_read_ups};

/* A PJ has C++ members, so only PROJ can make one: we borrow a stock projection's blank. */
static PJ *allocate(const kind *k, uintptr_t caller) {
    const ms_host *host = ms_host_called_from(caller);
    ms_pj *pj = host->blank ? (ms_pj *)host->blank(NULL) : NULL;
    if (pj) {
        pj->name = k->name;
        pj->description = k->description;
    }
    return (PJ *)pj;
}

static PJ *set_up(const kind *k, ms_pj *pj) {
    const ms_host *host = ms_host_of((PJ *)pj);
    ms_operation *operation = pj->opaque = calloc(1, sizeof *operation);
    ms_parameters read = {.radius = HUGE_VAL};
    modster_status status = operation ? k->read(host, pj, &read) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        status = ms_map_init(&operation->map, &read.params, read.radius);
    if (status != MODSTER_OK) {
        if (host->proj.log_error)
            host->proj.log_error((PJ *)pj, "%s", modster_error());
        return pj->destructor((PJ *)pj, proj_code(status));
    }
    operation->point = operation->map.kernel->point;
    operation->host = host;
    pj->forward = forward;
    pj->inverse = inverse;
    return (PJ *)pj;
}

/* PROJ calls a constructor twice: with null to allocate, then with the PJ filled in. */
#define CONSTRUCTOR(k)                                                                             \
    static PJ *construct_##k(PJ *pj) {                                                             \
        return pj ? set_up(&(k), (ms_pj *)pj)                                                      \
                  : allocate(&(k), (uintptr_t)__builtin_return_address(0));                        \
    }
CONSTRUCTOR(mod_ster)
CONSTRUCTOR(stere)
CONSTRUCTOR(ups)

const char *ms_build_table(ms_host *host) {
    size_t count = 0;
    for (; host->stock[count].id; count++)
        if (strcmp(host->stock[count].id, "stere") == 0)
            host->blank = host->stock[count].proj;
    PJ_OPERATIONS *table = host->blank ? calloc(count + 2, sizeof *table) : NULL;
    if (!table)
        return host->blank ? "memory ran out" : "it lists no stere";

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
        if (strcmp(id, "ups") == 0 && takes_over)
            *row = (PJ_OPERATIONS){ups.name, construct_ups, &ups.description};
    }
    host->table = table;
    return NULL;
}

/* As ms_operation_of(), for a PJ whose layout may be unknown. */
static const ms_operation *checked_operation_of(const PJ *pj) {
    const ms_host *host = ms_host_of(pj);
    return host && host->state == MS_READY ? ms_operation_of((const ms_pj *)pj) : NULL;
}

MODSTER_API double modster_operation_radius(const PJ *pj);

double modster_operation_radius(const PJ *pj) {
    const ms_operation *ours = checked_operation_of(pj);
    return ours ? ours->map.radius : HUGE_VAL;
}

modster_status modster_describe(const PJ *pj, modster_operation *operation) {
    const ms_pj *p = (const ms_pj *)pj;
    const ms_operation *ours = checked_operation_of(pj);
    if (!ours)
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "this is not one of modster's operations: mod_ster, stere and ups");
    *operation = (modster_operation){.params = ours->map.params,
                                     .prime_meridian = p->prime_meridian,
                                     .to_meter = p->to_meter,
                                     .geocentric = p->geocentric};
    memcpy(operation->axis, p->axis, sizeof operation->axis);
    return MODSTER_OK;
}
