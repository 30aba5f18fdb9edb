/* Angles and places as people type them: 10.5, 10.5E, E10.5, 10d30', 10:30:00, 10 30 E. */
#ifndef MS_SETTINGS_ANGLES_H
#define MS_SETTINGS_ANGLES_H

#include <stdbool.h>

/* Each returns null, or a clause saying what is wrong with it. */

const char *ms_parse_point(const char *text, double *lon, double *lat);

/* The same in degrees, with perhaps a height in metres after it. *height is NaN if it has none. */
const char *ms_parse_place(const char *text, double *lon, double *lat, double *height);

typedef struct ms_typed_angle {
    double degrees;  /* east and north are positive */
    char hemisphere; /* 'n', 's', 'e' or 'w'; 0 if it has none */
    bool spelled;    /* it has a hemisphere, a degree sign or minutes, so it is no bare number */
} ms_typed_angle;

const char *ms_parse_angles(const char *text, int count, ms_typed_angle *angles);

/* Puts the longitude of two angles first. */
const char *ms_order_point(ms_typed_angle point[2]);

#endif
