/*
 * A domain check that keeps stock's horner to the map's domain.
 *
 * Left alone, horner projects points beyond the folds, which land on top of others; and its inverse
 * may settle on such a point. Both mistakes need a z that is off the principal sheet. The way there
 * leads past a zero of f', and where f' regains its usual value beyond one, it is changing fast. So
 * bounds on f' and on z f'' shut those points out, and horner can test a bound: it refuses
 * coordinates beyond its +range.
 */
#ifndef MS_DOMAIN_CHECK_H
#define MS_DOMAIN_CHECK_H

#include "export/area.h"
#include "export/stock/map_parts.h"

/* It lets z through if the real and imaginary parts of z, and of each test, are within `range`. */
typedef struct ms_domain_check {
    double range;
    ms_series test[2];
} ms_domain_check;

/* The domain check that holds the most needed points, then the most welcome ones, and then is
 * widest. */
ms_domain_check ms_domain_check_for(const ms_map_parts *parts, const ms_area *area);

#endif
