/* SQLite, which libmodster does not link: most processes never read a saved design. */
#ifndef MS_SQLITE_H
#define MS_SQLITE_H

#include "platform/library.h"

#include <sqlite3.h>

#include <stdbool.h>

#define MS_SQLITE_FUNCTIONS(X)                                                                     \
    X(bind_text)                                                                                   \
    X(busy_timeout)                                                                                \
    X(close)                                                                                       \
    X(column_double)                                                                               \
    X(column_int)                                                                                  \
    X(column_text)                                                                                 \
    X(errmsg)                                                                                      \
    X(exec)                                                                                        \
    X(finalize)                                                                                    \
    X(free)                                                                                        \
    X(mprintf)                                                                                     \
    X(open_v2)                                                                                     \
    X(prepare_v2)                                                                                  \
    X(step)

typedef struct ms_sqlite {
#define MS_DECLARE(name) __typeof__(sqlite3_##name) *(name);
    MS_SQLITE_FUNCTIONS(MS_DECLARE)
#undef MS_DECLARE
} ms_sqlite;

/* The copy that the store is read through, or null. */
ms_library *ms_sqlite_library(void);

/* Loads it for good, unless the process has it already. Returns false if there is none. */
bool ms_sqlite_load(ms_sqlite *sqlite);

#endif
