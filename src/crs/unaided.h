/*
 * Our maps, for a PROJ that the module could not join. Such a PROJ cannot run mod_ster, and so will
 * not read it in a PROJ string; but it will hold a CRS of any method, and we run the map ourselves.
 */
#ifndef MS_CRS_UNAIDED_H
#define MS_CRS_UNAIDED_H

#include "engines/proj.h"

#include <modster/module.h>

/* Whether the designer's PROJ lacks the module. It tries to load that first. */
bool ms_proj_is_unaided(void);

/* As proj_create(), but a CRS may be a mod_ster string or a MODSTER code, whatever the PROJ. */
PJ *ms_create_crs(PJ_CONTEXT *context, const char *text);

/* What modster_describe() and modster_operation_radius() would give for the words of a mod_ster. */
modster_status ms_describe_unaided(PJ_CONTEXT *context, char **words, modster_operation *operation,
                                   double *radius);

#endif
