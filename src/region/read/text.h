/* Text files as people save them, made into what GDAL's drivers expect. */
#ifndef MS_READ_TEXT_H
#define MS_READ_TEXT_H

#include "region/outline.h"

#define MS_MAX_TEXT_MEGABYTES 400

/*
 * The file as UTF-8 with no byte-order mark, to be freed with CPLFree(); or null, with MODSTER_OK,
 * if it is not a file that we take for text.
 */
modster_status ms_read_text(const char *path, char **text);

/* Replaces a table of points with a plain CSV that has a WKT column. */
modster_status ms_rewrite_table(char **text);

/*
 * GDAL's GeoJSON reader takes some 700 bytes a vertex. This moves each long list of positions out
 * of the text into `lifted`, and leaves the single position [index of its path, MS_LIFTED].
 */
void ms_lift_coordinates(char *text, ms_paths *lifted);

#define MS_LIFTED (-1e300)

#endif
