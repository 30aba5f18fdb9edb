/*
 * proj_identify, which finds a CRS's code. The catalogue is searched only for a mod_ster CRS, for
 * one that states a MODSTER code, or if that authority is asked for.
 *
 * Only PROJ can fill one of its lists, so our match is noted beside the list that PROJ gives, and
 * the three functions that take a list show it as the first item.
 */
#ifndef MS_IDENTIFY_H
#define MS_IDENTIFY_H

#include "plugin/host.h"

PJ_OBJ_LIST *ms_identify(ms_host *host, PJ_CONTEXT *context, const PJ *pj, const char *authority,
                         const char *const *options, int **confidences);

int ms_list_get_count(ms_host *host, const PJ_OBJ_LIST *list);
PJ *ms_list_get(ms_host *host, PJ_CONTEXT *context, const PJ_OBJ_LIST *list, int index);
void ms_list_destroy(ms_host *host, PJ_OBJ_LIST *list);

#endif
