/* PROJ's functions that make a CRS from a text. Any that is not ours goes straight to PROJ. */
#ifndef MS_PLUGIN_CRS_CREATE_H
#define MS_PLUGIN_CRS_CREATE_H

#include "plugin/host.h"

/* Whether a text refers to the catalogue or may define a mod_ster map. It opens no file. */
bool ms_is_our_text(ms_host *host, const char *text);

PJ *ms_create(ms_host *host, PJ_CONTEXT *context, const char *text);

PJ *ms_create_from_wkt(ms_host *host, PJ_CONTEXT *context, const char *text,
                       const char *const *options, PROJ_STRING_LIST *warnings,
                       PROJ_STRING_LIST *errors);

PJ *ms_create_from_database(ms_host *host, PJ_CONTEXT *context, const char *authority,
                            const char *code, PJ_CATEGORY category, int grid_names,
                            const char *const *options);

PJ *ms_create_crs_to_crs(ms_host *host, PJ_CONTEXT *context, const char *source, const char *target,
                         PJ_AREA *area);

PJ *ms_create_crs_to_crs_from_pj(ms_host *host, PJ_CONTEXT *context, const PJ *source,
                                 const PJ *target, PJ_AREA *area, const char *const *options);

/*
 * For those who will parse a CRS out of the hooks' reach: sets *wkt to what they must read in its
 * place, to be freed with free(), or to null if it will do. Returns false, having logged why, if it
 * is ours and cannot be read.
 */
bool ms_spell_out(ms_host *host, PJ_CONTEXT *context, const char *text, char **wkt);

#endif
