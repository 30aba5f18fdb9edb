/*
 * Keeping the datum of a mod_ster CRS.
 *
 * PROJ knows no method of that name, so it marks such a CRS as opaque if it comes from a PROJ
 * string, or from WKT1 with a PROJ string in its EXTENSION. It looks for no datum shift to an
 * opaque CRS. As WKT2 without the mark, the same CRS is treated like any other.
 */
#ifndef MS_PLUGIN_CRS_DATUM_H
#define MS_PLUGIN_CRS_DATUM_H

#include "plugin/host.h"

/* Whether the projected CRS in this WKT2 has the mark. */
bool ms_is_opaque(const char *wkt);

/*
 * A CRS, which PROJ made from this text, as unmarked WKT2 that must be freed with free(). Null if
 * it is no mod_ster CRS, or is better left as it is.
 */
char *ms_unmarked_wkt(const ms_host *host, PJ_CONTEXT *context, const PJ *pj, const char *text);

#endif
