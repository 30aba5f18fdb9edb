/* Exported for a libmodster_design that binds to its libraries at run time; not part of the API. */
#ifndef MS_PLUGIN_LEND_H
#define MS_PLUGIN_LEND_H

#include "platform/library.h"

#include <modster/status.h>

/*
 * What a call of this name must reach in the PROJ that the library is, or is linked to: our hook,
 * if there is one, or else PROJ's own function. Null if it has none.
 */
MODSTER_API void *modster_private_proj_function(ms_library *library, const char *name);

/*
 * The SQLite that the module reads the store through, or null. The store must be written through
 * the same, since two copies in a process do not see each other's locks.
 */
MODSTER_API ms_library *modster_private_sqlite_library(void);

#endif
