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

/*
 * Exactly `count` lengths, such as "20km" or "500 ft". A bare number is in the unit of the last
 * length, as in "30,20mi", or if that has none in units of `bare` metres.
 */
modster_status ms_setting_lengths(const modster_settings *settings, const char *name, double bare,
                                  int count, double *metres);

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

#endif
