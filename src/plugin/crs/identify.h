/*
 * proj_identify, which finds a CRS's code. The catalogue is searched only for a mod_ster CRS, for
 * one that states a MODSTER code, or if that authority is asked for. For any other CRS, nothing is
 * locked, opened or logged.
 */
#ifndef MS_PLUGIN_CRS_IDENTIFY_H
#define MS_PLUGIN_CRS_IDENTIFY_H

#include "plugin/host.h"

PJ_OBJ_LIST *ms_identify(ms_host *host, PJ_CONTEXT *context, const PJ *pj, const char *authority,
                         const char *const *options, int **confidences);

#endif
