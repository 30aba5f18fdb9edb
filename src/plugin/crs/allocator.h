/* Memory that PROJ's destroy functions will free, which they do with C++'s delete. */
#ifndef MS_PLUGIN_CRS_ALLOCATOR_H
#define MS_PLUGIN_CRS_ALLOCATOR_H

#include "plugin/host.h"

/* Each is zeroed; null if memory ran out. */
void *ms_new(const ms_host *host, size_t size);
void *ms_new_array(const ms_host *host, size_t size);

#endif
