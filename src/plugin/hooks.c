/*
 * The functions of PROJ that the module stands in for. Each finds the PROJ that the call was meant
 * for, and ends there unless it has something to add. With no PROJ they fail, as on a null object.
 */
#include "plugin/hooks.h"

#include "plugin/arrays.h"
#include "plugin/probe.h"
#include "plugin/stock.h"

#include <string.h>

#define CALLER ((uintptr_t)__builtin_return_address(0))

/* Declares a hook under PROJ's name as well, for the loader to find. */
#define EXPORT(name)                                                                               \
    extern __typeof__(name) proj_##name __attribute__((alias(#name), visibility("default")))

static ms_host *host_for(const PJ *pj, uintptr_t caller) {
    ms_host *host = pj ? ms_host_of(pj) : ms_host_from(ms_copy_at(caller));
    if (host)
        return host;
    ms_attach_new_copies(&ms_module_routes);
    host = ms_host_of(pj);
    return host ? host : ms_host_called_from(caller);
}

static _Thread_local bool wants_stock;

void modster_private_use_stock(bool on) {
    wants_stock = on;
}

/* PROJ finds every operation through this list. */
static const PJ_OPERATIONS *list_operations(void) {
    static const PJ_OPERATIONS none[1];
    ms_host *host = host_for(NULL, CALLER);
    if (!host)
        return none;
    return ms_check_host(host) && !wants_stock ? host->table : host->stock;
}
EXPORT(list_operations);

/* Nearly every program calls this first: the moment to notice a PROJ that was loaded late. */
static PJ_CONTEXT *context_create(void) {
    ms_host *host = host_for(NULL, CALLER);
    return host && host->proj.context_create ? host->proj.context_create() : NULL;
}
EXPORT(context_create);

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

/*
 * In the ESRI dialect, which goes into a shapefile's .prj, PROJ spells a mod_ster CRS in a way that
 * nothing reads, PROJ included. GDAL's dialect holds all of it, and is read from a .prj as well.
 */
static const char *as_wkt(PJ_CONTEXT *context, const PJ *pj, PJ_WKT_TYPE type,
                          const char *const *options) {
    ms_host *host = host_for(pj, CALLER);
    const char *wkt = host ? host->proj.as_wkt(context, pj, type, options) : NULL;
    if (wkt && type == PJ_WKT1_ESRI && strstr(wkt, "PROJECTION[\"PROJ_mod_ster"))
        return host->proj.as_wkt(context, pj, PJ_WKT1_GDAL, options);
    return wkt;
}
EXPORT(as_wkt);

#define HOOK(name)                                                                                 \
    { "proj_" #name, (void (*)(void))(name) }

static const ms_hook hooks[] = {
    HOOK(list_operations), HOOK(trans_generic), HOOK(trans_array), HOOK(as_wkt), {0}};

const ms_routes ms_module_routes = {hooks, ms_host_create};

/*
 * Preloaded, or linked ahead of PROJ, the module is expected to work with no call from anyone. A
 * PROJ that calls its own functions directly would never reach a hook, so it is attached now.
 */
__attribute__((constructor)) static void attach_if_preloaded(void) {
    if (ms_object_resolve(NULL, "proj_list_operations") == (void *)list_operations)
        ms_attach_new_copies(&ms_module_routes);
}
