#include "catalogue/sqlite.h"

#include <stddef.h>

/*
 * The system's comes first, since libmodster_design writes through it, and two copies of SQLite in
 * a process do not see each other's locks. Failing that, a wheel has one under a changed name.
 */
ms_library *ms_sqlite_library(void) {
    ms_library *library = ms_library_open("libsqlite3.so.0", NULL);
    return library ? library : ms_library_loaded("sqlite3");
}

bool ms_sqlite_load(ms_sqlite *sqlite) {
    ms_library *library = ms_sqlite_library();
    bool whole = library;
#define MS_FIND(name)                                                                              \
    whole = whole && (*(void **)&sqlite->name = ms_library_symbol(library, "sqlite3_" #name));
    MS_SQLITE_FUNCTIONS(MS_FIND)
#undef MS_FIND
    return whole;
}
