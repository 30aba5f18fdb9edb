/*
 * PROJ's functions that list authorities and codes. A store that cannot be read fails a list of
 * MODSTER's codes; a list of every authority's goes without the saved designs.
 */
#ifndef MS_PLUGIN_CRS_LISTING_H
#define MS_PLUGIN_CRS_LISTING_H

#include "plugin/host.h"

PROJ_STRING_LIST ms_get_authorities_from_database(ms_host *host, PJ_CONTEXT *context);

PROJ_STRING_LIST ms_get_codes_from_database(ms_host *host, PJ_CONTEXT *context,
                                            const char *authority, PJ_TYPE type, int deprecated);

PROJ_CRS_INFO **ms_get_crs_info_list_from_database(ms_host *host, PJ_CONTEXT *context,
                                                   const char *authority,
                                                   const PROJ_CRS_LIST_PARAMETERS *filter,
                                                   int *count);

/* Whether the user has given the context an auxiliary database with MODSTER codes of its own. */
bool ms_database_has_our_authority(const ms_host *host, PJ_CONTEXT *context);

#endif
