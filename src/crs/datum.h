/* The geographic CRS that a design stands on. */
#ifndef MS_CRS_DATUM_H
#define MS_CRS_DATUM_H

#include "engines/proj.h"

#include <modster/region.h>

typedef struct ms_datum {
    char *wkt;       /* two-dimensional, in degrees east of Greenwich and of geodetic latitude */
    char words[256]; /* the same in a PROJ string, such as "+datum=WGS84" */
    double a, es;
    bool loses_shift; /* the CRS that it came from had a tie to other datums, which it lacks */
    double raised_by; /* how far the ellipsoid that was asked for lay above this one; mostly 0 */
} ms_datum;

/* From any CRS that has a datum; a projected one gives its base. Free the wkt with free(). */
modster_status ms_datum_of(const char *crs, ms_datum *datum);

/*
 * What the options ask for, or else the datum of `fallback`, or if that is null of WGS 84. A raised
 * ellipsoid gives way to the real one.
 */
modster_status ms_datum_choose(const modster_region_options *options, const char *fallback,
                               ms_datum *datum);

bool ms_is_earth(const ms_datum *datum);

#endif
