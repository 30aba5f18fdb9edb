/*
 * PROJ's search for operations looks up the code of each CRS that it is given. Ours are whole
 * already, so factory.c leaves those look-ups to fail, and no store is read for them.
 */
#ifndef MS_PLUGIN_CRS_OPERATION_SEARCH_H
#define MS_PLUGIN_CRS_OPERATION_SEARCH_H

#include "plugin/host.h"

/* proj_create_operations. */
PJ_OBJ_LIST *ms_create_operations(const ms_host *host, PJ_CONTEXT *context, const PJ *source,
                                  const PJ *target, const PJ_OPERATION_FACTORY_CONTEXT *search);

/* Whether the calling thread is within that. */
bool ms_in_operation_search(void);

#endif
