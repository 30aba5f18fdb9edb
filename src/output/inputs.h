/* Keeping an output from replacing a file that the job reads. */
#ifndef MS_OUTPUT_INPUTS_H
#define MS_OUTPUT_INPUTS_H

#include <modster/crs.h>

/*
 * Fails with MODSTER_BAD_SETTING if the path leads to a file that an input is read from. The input
 * is any text that names a source, such as "dem.vrt" or "/vsizip/tiles.zip/ne.tif", or null.
 */
modster_status ms_spare_input(const char *path, const char *input);

/* The same for the CRS, which may be null, and for every setting that may name a file. */
modster_status ms_spare_inputs(const char *path, const modster_crs *crs,
                               const modster_settings *settings);

#endif
