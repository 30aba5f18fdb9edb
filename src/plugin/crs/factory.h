/* The codes in PROJ's C++ API: see factory.c. */
#ifndef MS_FACTORY_H
#define MS_FACTORY_H

#include "plugin/host.h"

/*
 * proj_create_operations. PROJ's search looks up the code of each CRS that it is given, to no end
 * for ours, which are whole already. Those look-ups are left to fail, so no store is read for them.
 */
PJ_OBJ_LIST *ms_create_operations(const ms_host *host, PJ_CONTEXT *context, const PJ *source,
                                  const PJ *target, const PJ_OPERATION_FACTORY_CONTEXT *search);

#endif
