/* The points as a CSV table that a spreadsheet opens safely. */
#ifndef MS_DESCRIBE_POINTS_CSV_H
#define MS_DESCRIBE_POINTS_CSV_H

#include "describe/places.h"

/* Writes each batch of places as it is read. *count and *failed are of points, and of points and
 * rows. */
modster_status ms_write_points_csv(const modster_crs *crs, const modster_settings *settings,
                                   modster_writer *writer, void *data, ms_account *account,
                                   size_t *count, size_t *failed);

#endif
