/* mod_ster, stere, sterea and ups as PROJ operations. */
#ifndef MS_OPERATIONS_H
#define MS_OPERATIONS_H

#include "plugin/host.h"

/* Sets host->table, and the host's rows of stock. Returns null, or a clause saying why not. */
const char *ms_build_table(ms_host *host);

#endif
