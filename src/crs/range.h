/* How much of the globe a map shows. */
#ifndef MS_CRS_RANGE_H
#define MS_CRS_RANGE_H

#include "crs/crs.h"

/* The distance from the centre, in metres, to the nearest point that the map refuses, within 1%. */
double ms_range_radius(const modster_crs *c);

/* The share of the globe in the domain, from 4,000 evenly spread points. */
double ms_range_share(const modster_crs *c);

#endif
