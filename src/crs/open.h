/* From what a user gives to a CRS that runs: modster_crs_open(), and its variants. */
#ifndef MS_CRS_OPEN_H
#define MS_CRS_OPEN_H

#include "crs/crs.h"

/* As modster_crs_open(), but stock's five fixed maps are taken as our presets. */
modster_status ms_crs_open_as_preset(const char *text, const modster_settings *settings,
                                     modster_crs **crs);

/*
 * A CRS of the database, in a context that the caller keeps, with no WKT and no advice: a quick way
 * to try many. Destroy it before the context.
 */
modster_status ms_crs_open_code(ms_context *context, const char *authority, const char *code,
                                modster_crs **crs);

#endif
