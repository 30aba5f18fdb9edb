/* The ways in which people name a CRS: codes, numbers, names, files and datasets. */
#ifndef MS_CRS_DESIGNATION_H
#define MS_CRS_DESIGNATION_H

#include "engines/proj_context.h"

#include <modster/settings.h>

/* Whether the text is a PROJ string, and not WKT or PROJJSON that holds one. */
bool ms_is_proj_string(const char *text);

/*
 * What was given, without the blanks about it; or, if it names a file or a dataset, the CRS that
 * this holds. Free *text with free().
 */
modster_status ms_crs_text_of(const char *given, const modster_settings *settings, char **text);

/* PROJ's object for a code, a bare number, a name, WKT or PROJJSON. Messages call it `shown`. */
modster_status ms_object_of(ms_context *context, const char *text, const char *shown,
                            const modster_settings *settings, PJ **object);

/*
 * Both of those, for the CRS of a region or its data. A bare word is then a name such as ED50, even
 * if a saved design has that code. Fails with MODSTER_INVALID_PARAMETER.
 */
modster_status ms_data_crs_of(ms_context *context, const char *given,
                              const modster_settings *settings, PJ **object);

#endif
