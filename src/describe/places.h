/* The points that the settings name, with their heights above the ellipsoid, a batch at a time. */
#ifndef MS_DESCRIBE_PLACES_H
#define MS_DESCRIBE_PLACES_H

#include "crs/crs.h"
#include "input/account.h"

typedef struct ms_place {
    double lon, lat;          /* in degrees, with the latitude in the CRS's own terms */
    double height;            /* in metres; NaN if it has none */
    const char *off;          /* null, or a constant that says why it has none: "off the terrain" */
    char *name, *description; /* null if it has none */
} ms_place;

typedef modster_status ms_place_reader(const ms_place *places, size_t count, void *data);

/*
 * Reads the setting "point". A place with no height of its own takes that of the setting "height"
 * or "dem", and all are raised by the setting "geoid". Each of the *bad_rows gave a warning.
 */
modster_status ms_read_places(const modster_crs *crs, const modster_settings *settings,
                              ms_place_reader *reader, void *data, ms_account *account,
                              size_t *bad_rows);

/* Whether it is a longitude and a latitude at all. */
bool ms_is_place(const ms_place *place);

#endif
