/* Districts that cover the same ground, which would then belong to two zones. */
#ifndef MS_ZONES_OVERLAPS_H
#define MS_ZONES_OVERLAPS_H

#include "zones/districts.h"

/* Fails with MODSTER_BAD_REGION, and names the worst pair, if an overlap is more than a sliver. */
modster_status ms_check_overlaps(const ms_districts *districts, const modster_settings *settings);

#endif
