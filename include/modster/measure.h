/*
 * Measuring the distortion of any projected CRS. Link with modster_design.
 *
 * Each function makes a report, which the caller must destroy. Threads may share the region and the
 * settings, but not the CRS. Failures set modster_error(), and leave *report null.
 */
#ifndef MODSTER_MEASURE_H
#define MODSTER_MEASURE_H

#include <modster/crs.h>
#include <modster/region.h>

/*
 * The distortion of a CRS over a region, as modster assess gives it: on the ground if the region
 * has heights, and else on the ellipsoid. It takes the settings of the group "measure", reports
 * progress and can be cancelled. Fails with MODSTER_BAD_CRS if the CRS cannot show the region.
 */
MODSTER_API modster_status modster_assess(const modster_crs *crs, const modster_region *region,
                                          const modster_settings *settings,
                                          modster_report **report);

/*
 * A CRS's parameters and range, and its scale and convergence at points, as modster info gives
 * them. It takes the settings of the group "describe". A point that the map does not show is marked
 * in the report, and is no failure. With the setting "output", the points go to that CSV file in
 * place of the report.
 */
MODSTER_API modster_status modster_crs_describe(const modster_crs *crs,
                                                const modster_settings *settings,
                                                modster_report **report);

/*
 * The same in little memory, however many points there are: the writer gets the report in pieces.
 * The form is "text", "json", or "csv" for the points alone. *failed_points counts the points and
 * rows that failed. If the writer returns false, the call fails with MODSTER_FILE_ERROR.
 */
MODSTER_API modster_status modster_crs_describe_to(const modster_crs *crs,
                                                   const modster_settings *settings,
                                                   const char *form, modster_writer *writer,
                                                   void *data, size_t *failed_points);

#endif
