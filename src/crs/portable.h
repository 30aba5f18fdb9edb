/* A portable CRS: one of our maps, as modster_export() writes it for a PROJ with no module. */
#ifndef MS_CRS_PORTABLE_H
#define MS_CRS_PORTABLE_H

#include "engines/proj.h"

/* PROJ runs a conversion whose method's name is this, and then a PROJ string. */
#define MS_PIPELINE_METHOD "PROJ-based operation method: "

/*
 * The same CRS as a mod_ster, with its name, datum, axes and area; null if it is no portable CRS,
 * or does not give that map's positions. The caller destroys it.
 */
PJ *ms_map_of_portable(PJ_CONTEXT *context, const PJ *crs);

/* A new CRS, bound or compound as `crs` is, around another horizontal one; null on failure. */
PJ *ms_with_horizontal(PJ_CONTEXT *context, const PJ *crs, const PJ *horizontal);

#endif
