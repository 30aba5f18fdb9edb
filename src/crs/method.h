/* A CRS's method of projection: what to do when it has none, or one that PROJ cannot run. */
#ifndef MS_CRS_METHOD_H
#define MS_CRS_METHOD_H

#include "engines/proj_context.h"

#include <modster/status.h>

/* Fails with MODSTER_BAD_CRS, and says what the object is instead. Messages call it `shown`. */
modster_status ms_refuse_unprojected(const PJ *object, const char *shown);

/* The same, for a projected CRS of which PROJ gives no PROJ string. */
modster_status ms_refuse_method(ms_context *context, const PJ *projected, const char *shown);

/* A polar stereographic of variant C as the same map in variant B; null for any other CRS. */
PJ *ms_variant_c_as_b(PJ_CONTEXT *context, const PJ *projected);

#endif
