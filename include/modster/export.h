/* Other forms of a map. Link with modster_design. */
#ifndef MODSTER_EXPORT_H
#define MODSTER_EXPORT_H

#include <modster/crs.h>

/*
 * Writes a CRS in the form that the command's option of that name gives: "wkt", "wkt1", "projjson",
 * "pipeline", "portable", "extent", "domain" and so on. It takes the settings of the group
 * "export". Free *text with free(). One thread at a time may use the CRS.
 *
 * A form that computes positions is first compared with the map, both ways, through stock PROJ's
 * operations; it reports progress and can be cancelled. On failure *text is null and
 * modster_error() says why: MODSTER_BAD_SETTING for an unknown form, MODSTER_BAD_CRS if the form
 * cannot hold this CRS, and MODSTER_NO_SOLUTION if it would be more than 1 mm out.
 */
MODSTER_API modster_status modster_export(const modster_crs *crs, const char *form,
                                          const modster_settings *settings, char **text);

#endif
