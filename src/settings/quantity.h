/* The settings that hold numbers, lengths, angles and places. */
#ifndef MS_SETTINGS_QUANTITY_H
#define MS_SETTINGS_QUANTITY_H

#include "settings/angles.h"
#include "settings/lengths.h"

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

#endif
