#include "catalogue/sqlite.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>

static int copy_path(struct dl_phdr_info *info, size_t size, void *path) {
    (void)size;
    if (!info->dlpi_name || !strstr(info->dlpi_name, "/libsqlite3"))
        return 0;
    *(char **)path = strdup(info->dlpi_name);
    return 1;
}

/*
 * The system's comes first, since libmodster_design writes through it, and two copies of SQLite in
 * a process do not see each other's locks. Failing that, a wheel has one under a changed name.
 */
static void *open_library(void) {
    void *library = dlopen("libsqlite3.so.0", RTLD_LAZY | RTLD_NODELETE);
    char *path = NULL;
    if (!library && dl_iterate_phdr(copy_path, (void *)&path) && path)
        library = dlopen(path, RTLD_LAZY | RTLD_NODELETE);
    free(path);
    return library;
}

bool ms_sqlite_load(ms_sqlite *sqlite) {
    void *library = open_library();
    bool whole = library;
#define MS_FIND(name) whole = whole && (*(void **)&sqlite->name = dlsym(library, "sqlite3_" #name));
    MS_SQLITE_FUNCTIONS(MS_FIND)
#undef MS_FIND
    if (library)
        dlclose(library);
    dlerror(); /* leave no message behind for the host to find */
    return whole;
}
