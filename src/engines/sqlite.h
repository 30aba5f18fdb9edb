/* The designer's only way to SQLite. Each function that it calls has a line in
 * sqlite_functions.txt. */
#ifndef MS_ENGINES_SQLITE_H
#define MS_ENGINES_SQLITE_H

#include <sqlite3.h>

#ifdef MODSTER_PORTABLE
#include "bound_sqlite.inc"
#endif

#endif
