/* What is lost when a CRS is written in a form that cannot hold its datum. */
#ifndef MS_CRS_DATUM_LOSS_H
#define MS_CRS_DATUM_LOSS_H

#include "crs/crs.h"

/* The CRS's area of use, or else a degree about its origin. */
modster_bounds ms_bounds_to_try(const modster_crs *crs);

/*
 * How far apart, in metres, the CRS and the one in `text` put the same points of WGS 84: the most
 * over the bounds. The text is a PROJ string or WKT of the same map. It is 0 where PROJ finds no
 * way from WGS 84, as on another planet.
 */
double ms_datum_loss(const modster_crs *crs, const char *text, modster_bounds bounds);

/*
 * Warns if that is more than 1 mm over the bounds to try. The warning names the form, such as "this
 * PROJ string", gives the distance, and ends with the remedy, a clause such as "use --save".
 */
void ms_warn_of_datum_loss(const modster_crs *crs, const char *text, const char *form,
                           const char *remedy, const modster_settings *settings);

#endif
