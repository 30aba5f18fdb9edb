/*
 * The functions of PROJ that the module stands in for. Each finds the PROJ that the call was meant
 * for, and ends there unless it has something to add. With no PROJ they fail, as on a null object.
 */
#include "plugin/hooks.h"

#include "catalogue/aux_db.h"
#include "core/stock.h"
#include "plugin/arrays.h"
#include "plugin/crs/codes.h"
#include "plugin/crs/create.h"
#include "plugin/crs/identify.h"
#include "plugin/crs/listing.h"
#include "plugin/crs/matches.h"
#include "plugin/crs/operation_search.h"
#include "plugin/crs/wkt1.h"
#include "plugin/entry_points.h"
#include "plugin/probe.h"

static ms_host *host_for(const PJ *pj, uintptr_t caller) {
    ms_host *host = pj ? ms_host_of(pj) : ms_host_from(ms_copy_at(caller));
    if (host)
        return host;
    ms_attach_new_copies(&ms_module_routes);
    host = ms_host_of(pj);
    return host ? host : ms_host_called_from(caller);
}

/* PROJ finds every operation through this list. */
static const PJ_OPERATIONS *list_operations(void) {
    static const PJ_OPERATIONS none[1];
    ms_host *host = host_for(NULL, CALLER);
    if (!host || !host->stock)
        return none;
    return ms_check_host(host) && !ms_wants_stock() ? host->table : host->stock;
}
EXPORT(list_operations);

static size_t trans_generic(PJ *pj, PJ_DIRECTION direction, double *x, size_t sx, size_t nx,
                            double *y, size_t sy, size_t ny, double *z, size_t sz, size_t nz,
                            double *t, size_t st, size_t nt) {
    ms_host *host = pj ? host_for(pj, CALLER) : NULL;
    if (!host)
        return 0;
    ms_column columns[4] = {{x, sx, nx}, {y, sy, ny}, {z, sz, nz}, {t, st, nt}};
    size_t done = ms_trans_columns(host, pj, direction, columns);
    return done ? done
                : host->proj.trans_generic(pj, direction, x, sx, nx, y, sy, ny, z, sz, nz, t, st,
                                           nt);
}
EXPORT(trans_generic);

static int trans_array(PJ *pj, PJ_DIRECTION direction, size_t count, PJ_COORD *coordinates) {
    ms_host *host = host_for(pj, CALLER);
    int error = PROJ_ERR_OTHER_API_MISUSE;
    if (host && !ms_trans_coordinates(host, pj, direction, count, coordinates, &error))
        error = host->proj.trans_array(pj, direction, count, coordinates);
    return error;
}
EXPORT(trans_array);

static const char *as_wkt(PJ_CONTEXT *context, const PJ *pj, PJ_WKT_TYPE type,
                          const char *const *options) {
    ms_host *host = host_for(pj, CALLER);
    return host ? ms_as_wkt(host, context, pj, type, options) : NULL;
}
EXPORT(as_wkt);

static PJ_OBJ_LIST *identify(PJ_CONTEXT *context, const PJ *pj, const char *authority,
                             const char *const *options, int **confidences) {
    ms_host *host = host_for(pj, CALLER);
    return host ? ms_identify(host, context, pj, authority, options, confidences) : NULL;
}
EXPORT(identify);

static PJ_OBJ_LIST *create_operations(PJ_CONTEXT *context, const PJ *source, const PJ *target,
                                      const PJ_OPERATION_FACTORY_CONTEXT *search) {
    ms_host *host = host_for(source, CALLER);
    return host && host->crs.create_operations
               ? ms_create_operations(host, context, source, target, search)
               : NULL;
}
EXPORT(create_operations);

/* Nearly every program calls this first: the moment to notice a PROJ that was loaded late. */
static PJ_CONTEXT *ms_context_create(const ms_host *host) {
    return host->crs.context_create();
}

/* clang-format off */
ENTRY_POINTS(PJ_CONTEXT *, context_create, (void), (host))
ENTRY_POINTS(PJ *, create, (PJ_CONTEXT *context, const char *text), (host, context, text))
ENTRY_POINTS(PJ *, create_from_wkt,
             (PJ_CONTEXT *context, const char *text, const char *const *options,
              PROJ_STRING_LIST *warnings, PROJ_STRING_LIST *errors),
             (host, context, text, options, warnings, errors))
ENTRY_POINTS(PJ *, create_from_database,
             (PJ_CONTEXT *context, const char *authority, const char *code, PJ_CATEGORY category,
              int grid_names, const char *const *options),
             (host, context, authority, code, category, grid_names, options))
ENTRY_POINTS(PJ *, create_crs_to_crs,
             (PJ_CONTEXT *context, const char *source, const char *target, PJ_AREA *area),
             (host, context, source, target, area))
ENTRY_POINTS(PJ *, create_crs_to_crs_from_pj,
             (PJ_CONTEXT *context, const PJ *source, const PJ *target, PJ_AREA *area,
              const char *const *options),
             (host, context, source, target, area, options))
ENTRY_POINTS(PROJ_STRING_LIST, get_authorities_from_database, (PJ_CONTEXT *context),
             (host, context))
ENTRY_POINTS(PROJ_STRING_LIST, get_codes_from_database,
             (PJ_CONTEXT *context, const char *authority, PJ_TYPE type, int deprecated),
             (host, context, authority, type, deprecated))
ENTRY_POINTS(PROJ_CRS_INFO **, get_crs_info_list_from_database,
             (PJ_CONTEXT *context, const char *authority, const PROJ_CRS_LIST_PARAMETERS *filter,
              int *count),
             (host, context, authority, filter, count))
ENTRY_POINTS(int, list_get_count, (const PJ_OBJ_LIST *list), (host, list))
ENTRY_POINTS(PJ *, list_get, (PJ_CONTEXT *context, const PJ_OBJ_LIST *list, int index),
             (host, context, list, index))
VOID_ENTRY_POINTS(list_destroy, (PJ_OBJ_LIST *list), (host, list))
/* clang-format on */

static const ms_hook hooks[] = {HOOK(list_operations),
                                HOOK(trans_generic),
                                HOOK(trans_array),
                                HOOK(as_wkt),
                                HOOK(identify),
                                HOOK(create_operations),
                                NUMBERED_HOOK(context_create),
                                NUMBERED_HOOK(create),
                                NUMBERED_HOOK(create_from_wkt),
                                NUMBERED_HOOK(create_from_database),
                                NUMBERED_HOOK(create_crs_to_crs),
                                NUMBERED_HOOK(create_crs_to_crs_from_pj),
                                NUMBERED_HOOK(get_authorities_from_database),
                                NUMBERED_HOOK(get_codes_from_database),
                                NUMBERED_HOOK(get_crs_info_list_from_database),
                                NUMBERED_HOOK(list_get_count),
                                NUMBERED_HOOK(list_get),
                                NUMBERED_HOOK(list_destroy),
                                {0}};

/* A process with no PROJ, such as a shell, keeps its environment as it is. */
static ms_copy *adopt(const ms_object *object) {
    ms_clean_aux_db();
    return ms_host_create(object);
}

const ms_routes ms_module_routes = {hooks, adopt};
