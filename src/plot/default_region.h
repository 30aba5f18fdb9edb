/* What to plot when the caller gives no region. */
#ifndef MS_PLOT_DEFAULT_REGION_H
#define MS_PLOT_DEFAULT_REGION_H

#include <modster/crs.h>
#include <modster/region.h>

typedef enum ms_framing {
    MS_FRAME_REGION,      /* the caller's */
    MS_FRAME_AREA_OF_USE, /* the CRS's */
    MS_FRAME_CENTRE       /* a circle about that of a CRS that states no area */
} ms_framing;

/* The CRS's area of use, or else a circle about its centre, or the globe if it has no centre. */
modster_status ms_region_of_crs(const modster_crs *crs, modster_region **region,
                                ms_framing *framing);

#endif
