/* What to plot when the caller gives no region. */
#ifndef MS_PLOT_SURROUNDINGS_H
#define MS_PLOT_SURROUNDINGS_H

#include "plot/subject.h"

/* The CRS's area of use, or else a circle about its centre, or the globe if it has no centre. */
modster_status ms_region_of_crs(const modster_crs *crs, modster_region **region,
                                ms_framing *framing);

#endif
