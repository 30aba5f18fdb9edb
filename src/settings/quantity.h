/* Numbers, lengths, angles and places as people type them, the same under any locale. */
#ifndef MS_QUANTITY_H
#define MS_QUANTITY_H

#include <modster/settings.h>

/*
 * Each reads a setting, and leaves the result alone if it was not given. A malformed one fails with
 * MODSTER_BAD_SETTING. Results are in metres and radians.
 */

/* Exactly `count` plain numbers. */
modster_status ms_setting_numbers(const modster_settings *settings, const char *name, int count,
                                  double *values);

/* Exactly `count` lengths, such as "20km" or "500 ft". Bare numbers are in `bare` metres. */
modster_status ms_setting_lengths(const modster_settings *settings, const char *name, double bare,
                                  int count, double *metres);

/* A unit of length, such as "ft" or "us-ft". */
modster_status ms_setting_unit(const modster_settings *settings, const char *name, double *metres);

/* An angle in decimal degrees, or in degrees, minutes and seconds, with a sign or a hemisphere. */
modster_status ms_setting_angle(const modster_settings *settings, const char *name, double *angle);

/* Two such angles: longitude first, unless their hemispheres say otherwise. */
modster_status ms_setting_point(const modster_settings *settings, const char *name, double *lon,
                                double *lat);

/* The rest read any text. Each returns null, or a clause saying what is wrong with it. */

const char *ms_parse_point(const char *text, double *lon, double *lat);

/* The same in degrees, with perhaps a height in metres after it. *height is NaN if it has none. */
const char *ms_parse_place(const char *text, double *lon, double *lat, double *height);

const char *ms_parse_lengths(const char *text, double bare, int count, double *metres);

/* The metres in a unit such as "ft" or "US survey foot"; 0 if there is no unit of that name. */
double ms_length_unit(const char *name);

typedef struct ms_typed_angle {
    double degrees;  /* east and north are positive */
    char hemisphere; /* 'n', 's', 'e' or 'w'; 0 if it has none */
    bool spelled;    /* it has a hemisphere, a degree sign or minutes, so it is no bare number */
} ms_typed_angle;

const char *ms_parse_angles(const char *text, int count, ms_typed_angle *angles);

/* Puts the longitude of two angles first. */
const char *ms_order_point(ms_typed_angle point[2]);

#endif
