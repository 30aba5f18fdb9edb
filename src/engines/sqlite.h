/* The designer's only way to SQLite. */
#ifndef MS_ENGINES_SQLITE_H
#define MS_ENGINES_SQLITE_H

#include <sqlite3.h>

#endif
