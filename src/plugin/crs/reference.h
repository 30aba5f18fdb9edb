/*
 * Texts that refer to a map of the catalogue: by its name, or by its MODSTER code, which may stand
 * alone, as a URN or URL, or within a compound CRS.
 */
#ifndef MS_PLUGIN_CRS_REFERENCE_H
#define MS_PLUGIN_CRS_REFERENCE_H

#include "plugin/host.h"

bool ms_is_reference(const char *text);

/* Its meaning as WKT2, to be freed with free(). A failure gives null and sets modster_error(). */
char *ms_reference_wkt(const ms_host *host, PJ_CONTEXT *context, const char *text);

#endif
