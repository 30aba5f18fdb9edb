/* Other forms of a map. Link with modster_design. */
#ifndef MODSTER_EXPORT_H
#define MODSTER_EXPORT_H

#include <modster/crs.h>

/*
 * Writes a CRS in the form that the command's option of that name gives: "wkt", "wkt1", "projjson",
 * "prj", "portable", "pipeline", "ntv2", "extent" or "domain". Lengths are in the CRS's own unit.
 * Free *text with free(). One thread at a time may use the CRS.
 *
 * "ntv2" also writes the file that the setting "ntv2" names, as <modster/output.h> says, to
 * the setting "tolerance", and warns of the scale and convergence that equipment will use. It,
 * "portable", "pipeline" and "extent" are for the CRS's area of use, unless the settings of the
 * groups "source" and "shape", with "margin", give a region.
 *
 * A form that computes positions is first compared with the map, both ways, through stock PROJ's
 * operations; it reports progress and can be cancelled. A form that loses the datum gives a
 * warning. On failure *text is null and modster_error() says why: MODSTER_BAD_SETTING for an
 * unknown form, MODSTER_BAD_CRS if the form cannot hold this CRS, MODSTER_NO_SOLUTION if it would
 * be more than 1 mm, or the tolerance, out, MODSTER_BAD_REGION or MODSTER_FILE_ERROR.
 */
MODSTER_API modster_status modster_export(const modster_crs *crs, const char *form,
                                          const modster_settings *settings, char **text);

#endif
