/* Taking PROJ's CRS objects apart. Each result is new, and null if there is no such part. */
#ifndef MS_CRS_PARTS_H
#define MS_CRS_PARTS_H

#include "engines/proj.h"

/* The horizontal CRS itself, out of any bound or compound CRS. */
PJ *ms_horizontal_of(PJ_CONTEXT *context, const PJ *crs);

/* Longitude east of the datum's own meridian, and then geodetic latitude, in degrees. */
PJ *ms_lon_lat_of(PJ_CONTEXT *context, const PJ *crs);

/* The same, with any datum shift to which the CRS is bound; of a pair, the map's. */
PJ *ms_bound_lon_lat_of(PJ_CONTEXT *context, const PJ *crs);

/* The name that marks a standard projection that is bound by an NTv2 grid to a map of ours. */
#define MS_PAIR_SHIFT "To the map's datum"

/* The geographic CRS of the map that such a pair stands for. */
PJ *ms_datum_of_pair(PJ_CONTEXT *context, const PJ *crs);

/* In radians east of Greenwich; 0 if it has none. */
double ms_prime_meridian_of(PJ_CONTEXT *context, const PJ *crs);

#endif
