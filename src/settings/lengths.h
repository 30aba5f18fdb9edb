/* Lengths as people type them: 20km, 500 ft, 30km x 20km. */
#ifndef MS_SETTINGS_LENGTHS_H
#define MS_SETTINGS_LENGTHS_H

#include <stdbool.h>

/*
 * Exactly `count` lengths, in metres. Bare numbers are in `bare` metres; if that is 0, they are
 * plain numbers. Returns null, or a clause saying what is wrong.
 */
const char *ms_parse_lengths(const char *text, double bare, int count, double *values);
extern const char ms_not_a_length[]; /* the clause for a text that is malformed */

/* The metres in a unit such as "ft" or "US survey foot"; 0 if there is no unit of that name. */
double ms_length_unit(const char *name);

/* Whether the length that ends a text, before any quotes and separators, names its unit. */
bool ms_ends_with_unit(const char *text);

/* The short name of a unit, such as "us-ft"; or "another unit". */
const char *ms_unit_name(double metres);

#endif
