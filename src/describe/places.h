/* The points that the settings name, with their heights. */
#ifndef MS_DESCRIBE_PLACES_H
#define MS_DESCRIBE_PLACES_H

#include "crs/crs.h"

typedef struct ms_place {
    double lon, lat; /* in degrees, as they were given */
    double height;   /* in metres; NaN if it has none */
} ms_place;

typedef struct ms_places {
    size_t count;
    ms_place *at;
    size_t bad_rows; /* of tables; each gave a warning */
} ms_places;

/* Reads the setting "point". Free places->at with free(), even after a failure. */
modster_status ms_places_of(const modster_settings *settings, ms_places *places);

/*
 * A place with no height of its own takes that of the setting "height" or "dem". Then all are
 * raised by the setting "geoid".
 */
modster_status ms_find_heights(const modster_crs *crs, const modster_settings *settings,
                               ms_places *places);

/* Whether it is a longitude and a latitude at all. */
bool ms_is_place(const ms_place *place);

#endif
