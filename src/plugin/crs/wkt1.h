/*
 * A mod_ster CRS as WKT1, which is what GeoPackage, shapefiles and GeoTIFF's sidecar hold.
 *
 * PROJ would put a PROJ string in an EXTENSION, and GDAL then takes that string for the whole CRS,
 * without its datum. In the ESRI dialect, PROJ would write what nothing reads. So both become
 *
 *   PROJECTION["PROJ mod_ster preset=alaska"],PARAMETER["x_0",5],...,
 *   EXTENSION["custom_proj4","bbox=51,172,72,-129"]
 *
 * which stock PROJ parses. The parameters are the PROJ string's. The extension holds the area of
 * use, by which datum shifts are ranked; and its name tells GDAL not to attempt GeoTIFF keys.
 */
#ifndef MS_PLUGIN_CRS_WKT1_H
#define MS_PLUGIN_CRS_WKT1_H

#include "plugin/host.h"

/* proj_as_wkt. */
const char *ms_as_wkt(ms_host *host, PJ_CONTEXT *context, const PJ *pj, PJ_WKT_TYPE type,
                      const char *const *options);

/*
 * A PROJ that the module has not joined, such as pyogrio's, writes the ESRI dialect with
 * underscores in the projection's name. This gives such a text as PROJ can read it, to be freed
 * with free(); null if it is no such text, or if its numbers could be in either of two units.
 */
char *ms_wkt1_from_esri(const char *text);

/* The area of use in our extension, as within BBOX[], to be freed with free(); null if none. */
char *ms_wkt1_box(const char *text);

#endif
