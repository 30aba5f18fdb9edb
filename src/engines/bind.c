/*
 * In a portable build, each name in the lists of this folder is a macro for a typed pointer, which
 * is filled in here. cmake/Engines.cmake writes the pointers and the macros.
 */
#include <modster/engines.h>

#include "core/error.h"
#include "engines/carried.h"
#include "engines/gdal.h"
#include "engines/proj_context.h"
#include "engines/sqlite.h"
#include "platform/file.h"
#include "platform/library.h"
#include "platform/path.h"
#include "platform/thread.h"
#include "plugin/lend.h"

#include <stdlib.h>
#include <string.h>

static modster_status check_database(const char *proj) {
    ms_context *context = ms_context_create();
    if (!context)
        return MS_OUT_OF_MEMORY();
    modster_status status =
        proj_context_get_database_path(context->proj)
            ? MODSTER_OK
            : MS_FAIL(MODSTER_NO_PROJ, "the PROJ of %s cannot open its database, proj.db: %s", proj,
                      context->complaint);
    ms_context_destroy(context);
    return status;
}

#ifndef MODSTER_PORTABLE

/*
 * conda's PROJ finds its database by a variable that activation sets, or else by the path that it
 * was loaded through, which misleads it in a plugin or in Python. The database is then beside our
 * own data.
 */
static modster_status bind_engines(const modster_engines *engines) {
    (void)engines;
    char *folder = ms_carried_path("../proj");
    bool lost = folder && ms_kind_of_file(folder) == MS_FOLDER && check_database("") != MODSTER_OK;
    bool kept = !lost || ms_context_set_folders(folder, NULL);
    if (lost)
        OSRSetPROJSearchPaths((const char *const[]){folder, NULL});
    free(folder);
    return kept ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

#else

ms_bound_gdal modster_private_gdal;
ms_bound_proj modster_private_proj;
ms_bound_sqlite modster_private_sqlite;

typedef struct binding {
    const char *name;
    void *pointer; /* the address of the function's pointer */
} binding;

#define GDAL_ROW(name) {#name, &modster_private_gdal.to_##name},
#define PROJ_ROW(name) {#name, &modster_private_proj.to_##name},
#define SQL_ROW(name) {#name, &modster_private_sqlite.to_##name},
static const binding gdal_functions[] = {MS_BOUND_GDAL(GDAL_ROW){0}};
static const binding proj_functions[] = {MS_BOUND_PROJ(PROJ_ROW){0}};
static const binding sqlite_functions[] = {MS_BOUND_SQLITE(SQL_ROW){0}};

/*
 * A wheel's library may rely on the wheel's Python extension to say where its neighbours are. The
 * loader's complaint then begins with the name of one, and loading that first lets it go on.
 */
static ms_library *open_with_neighbours(const char *path) {
    for (;;) {
        char *cause = NULL;
        ms_library *library = ms_library_open(path, &cause);
        if (library)
            return library;
        modster_private_set_error("cannot load %s: %s", path, cause ? cause : "out of memory");
        if (!cause)
            return NULL;
        cause[strcspn(cause, ":")] = '\0';
        char *neighbour = ms_path_beside(path, cause);
        bool helped = neighbour && ms_kind_of_file(neighbour) == MS_PLAIN_FILE &&
                      !ms_same_file(neighbour, path) && !ms_library_open(cause, NULL) &&
                      open_with_neighbours(neighbour) && ms_library_open(cause, NULL);
        free(neighbour);
        free(cause);
        if (!helped)
            return NULL;
    }
}

static modster_status bind_all(const binding *functions, ms_library *library, const char *label,
                               void *find(ms_library *library, const char *name)) {
    if (!library)
        return MODSTER_NO_PROJ;
    for (; functions->name; functions++) {
        void *function = find(library, functions->name);
        if (!function)
            return MS_FAIL(MODSTER_NO_PROJ, "the function %s is missing from %s", functions->name,
                           label);
        memcpy(functions->pointer, &function, sizeof function);
    }
    return MODSTER_OK;
}

static modster_status bind_sqlite(void) {
    ms_library *library = modster_private_sqlite_library();
    return library
               ? bind_all(sqlite_functions, library, "SQLite", ms_library_symbol)
               : MS_FAIL(MODSTER_NO_PROJ, "neither the system nor its PROJ has a shared SQLite");
}

static modster_status find_data(const modster_engines *engines) {
    char *grids = ms_carried_path("proj");
    bool kept = grids && ms_context_set_folders(engines->proj_data, grids);
    free(grids);
    if (engines->gdal_data)
        CPLSetConfigOption("GDAL_DATA", engines->gdal_data);
    if (engines->gdal_proj_data)
        OSRSetPROJSearchPaths((const char *const[]){engines->gdal_proj_data, NULL});
    return kept ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static modster_status bind_engines(const modster_engines *engines) {
    const char *gdal = engines->gdal, *proj = engines->proj ? engines->proj : gdal;
    if (!gdal)
        return MS_FAIL(MODSTER_NO_PROJ, "no GDAL library was named");
    modster_status status =
        bind_all(gdal_functions, open_with_neighbours(gdal), gdal, ms_library_symbol);
    if (status == MODSTER_OK)
        status = bind_all(proj_functions, open_with_neighbours(proj), proj,
                          modster_private_proj_function);
    if (status == MODSTER_OK)
        status = bind_sqlite();
    if (status == MODSTER_OK)
        status = find_data(engines);
    return status == MODSTER_OK ? check_database(proj) : status;
}

#endif

modster_status modster_use_engines(const modster_engines *engines) {
    static ms_lock lock;
    static modster_status status = MODSTER_NO_PROJ;
    ms_lock_take(&lock);
    if (status != MODSTER_OK)
        status = bind_engines(engines);
    modster_status outcome = status;
    ms_lock_release(&lock);
    return outcome;
}
