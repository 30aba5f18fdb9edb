/*
 * Only PROJ can fill one of its lists. So a match from the catalogue is noted beside the list that
 * proj_identify gives, and the three functions that take a list show it as the first item. They
 * take no lock, since every other list passes through them too.
 */
#ifndef MS_PLUGIN_CRS_MATCHES_H
#define MS_PLUGIN_CRS_MATCHES_H

#include "plugin/host.h"

/*
 * Puts a CRS at the head of a list, and of its confidences unless those are null. It takes the WKT,
 * and leaves the list as it was if memory runs out.
 */
void ms_put_match_first(const ms_host *host, const PJ_OBJ_LIST *list, int **confidences, char *wkt,
                        int confidence);

int ms_list_get_count(ms_host *host, const PJ_OBJ_LIST *list);
PJ *ms_list_get(ms_host *host, PJ_CONTEXT *context, const PJ_OBJ_LIST *list, int index);
void ms_list_destroy(ms_host *host, PJ_OBJ_LIST *list);

#endif
