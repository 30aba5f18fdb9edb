/* How much of the globe a map shows. */
#ifndef CLI_RANGE_H
#define CLI_RANGE_H

#include "cli/crs.h"

/* The distance from the centre, in metres, to the nearest point that the map refuses, within 1%. */
double range_radius(const crs *c);

/* The share of the globe in the domain, from 20,000 evenly spread points. */
double range_share(const crs *c);

#endif
