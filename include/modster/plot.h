/* Pictures of a map's distortion, and sheets that define it. Link with modster_design. */
#ifndef MODSTER_PLOT_H
#define MODSTER_PLOT_H

#include <modster/crs.h>
#include <modster/region.h>

/*
 * Draws a CRS's distortion into a file, in the format that its extension names: .svg, .png or .pdf
 * for a picture, and .tif for a GeoTIFF of the distortion in ppm. It frames the region, on the
 * ground if that has heights; if the region is null, it frames the CRS's area of use, with any
 * heights that the group "ground" gives. It takes the settings of the groups "plot" and "measure",
 * reports progress and can be cancelled.
 *
 * Threads may share the region and the settings, but not the CRS. On failure modster_error() says
 * why, and any file at that path is as it was.
 */
MODSTER_API modster_status modster_plot(const modster_crs *crs, const modster_region *region,
                                        const modster_settings *settings, const char *path);

/*
 * Fails with MODSTER_BAD_SETTING or MODSTER_FILE_ERROR if modster_plot() could not write to the
 * path, so that a caller can know before long work. Any thread may call it.
 */
MODSTER_API modster_status modster_plot_check(const char *path);

/*
 * Writes a definition sheet: a PDF of two pages with the CRS's datum, method and parameters, its
 * distortion and shares on the region, what they rest on, five check points and the picture. The
 * path must end in .pdf. The rest is as for modster_plot(), but that it fails with MODSTER_BAD_CRS
 * if the CRS cannot show the whole region.
 */
MODSTER_API modster_status modster_sheet(const modster_crs *crs, const modster_region *region,
                                         const modster_settings *settings, const char *path);

/* As modster_plot_check(), for modster_sheet(). */
MODSTER_API modster_status modster_sheet_check(const char *path);

#endif
