/*
 * A projected CRS: one of the module's maps, or any other that PROJ can run. Link with
 * modster_design.
 *
 * One thread at a time may use a CRS; different threads may use different ones. Its strings are in
 * UTF-8, and last as long as it does. Failures set modster_error(), and leave results null.
 */
#ifndef MODSTER_CRS_H
#define MODSTER_CRS_H

#include <modster/report.h>
#include <modster/settings.h>

typedef struct modster_crs modster_crs;

/*
 * Opens a CRS, which the caller must destroy, from a code, a PROJ string, WKT or PROJJSON, or from
 * a file or dataset that holds one. It calls modster_register(). A definition that runs, but not as
 * its writer may think, gives a warning. Fails with MODSTER_BAD_CRS.
 */
MODSTER_API modster_status modster_crs_open(const char *text, const modster_settings *settings,
                                            modster_crs **crs);

/* Takes null too. */
MODSTER_API void modster_crs_destroy(modster_crs *crs);

/* Null if it has no name. */
MODSTER_API const char *modster_crs_name(const modster_crs *crs);

/* Its projection as a PROJ string, which may not hold its datum. It cannot fail. */
MODSTER_API const char *modster_crs_definition(const modster_crs *crs);

/* All of it, as WKT2 on one line; null if PROJ cannot make a CRS of its definition. */
MODSTER_API const char *modster_crs_wkt(const modster_crs *crs);

#endif
