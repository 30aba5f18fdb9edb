/* What the readers of lengths and of angles share. */
#ifndef MS_SETTINGS_SPELLING_H
#define MS_SETTINGS_SPELLING_H

#include <stdbool.h>

#define MS_QUANTITY_SIZE 400

/*
 * Copies text in lower case, with each space, minus, prime and degree sign of Unicode in one ASCII
 * form; the last is 'd'. Between semicolons, commas are decimal points. False if it is too long.
 */
bool ms_plain_spelling(const char *text, char plain[MS_QUANTITY_SIZE]);

/* Reads a text that is only a number such as -12.5, as nearly all are, the quick way. */
bool ms_read_plain_number(const char *text, double *value);

/* Reads a finite decimal number and moves past it. */
bool ms_scan_number(const char **at, bool with_exponent, double *value);

/* Moves past the spaces and the one comma or semicolon between two values. False if none. */
bool ms_scan_separator(const char **at);

#endif
