/* The results of Snyder's chapter 21, each asked for by a setting with one number. */
#ifndef MS_DESCRIBE_ANSWERS_H
#define MS_DESCRIBE_ANSWERS_H

#include "crs/crs.h"
#include "describe/listing.h"

modster_status ms_list_answers(ms_listing *listing, const modster_crs *crs,
                               const modster_settings *settings);

#endif
