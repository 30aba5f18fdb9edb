/* The parts of modster_crs_describe() that answer its settings. */
#ifndef MS_DESCRIBE_H
#define MS_DESCRIBE_H

#include "crs/crs.h"
#include "describe/listing.h"

/* The results of Snyder's chapter 21 that the settings ask for. */
modster_status ms_list_answers(ms_listing *listing, const modster_crs *crs,
                               const modster_settings *settings);

/* The keys "points" and "failed_points", and the table of points. */
modster_status ms_write_points(modster_report *report, const modster_crs *crs,
                               const modster_settings *settings);

#endif
