/* Numbers and names in text, the same under any locale. */
#ifndef MS_TEXT_H
#define MS_TEXT_H

#include <stdbool.h>

#define MS_NUMBER_SIZE 32

/* Reads all of text as a finite decimal number. Returns null, or a clause saying why it is not. */
const char *ms_parse_number(const char *text, double *value);

/* What follows the number at the start of text; all of it if there is none. */
const char *ms_after_number(const char *text);

/* Writes value / unit, in as few digits as will give value again when multiplied by unit. */
void ms_format_number(double value, double unit, char text[MS_NUMBER_SIZE]);

/* Equality but for the case of ASCII letters. */
bool ms_same_name(const char *a, const char *b);

/* Whether an environment variable is set, to anything but "" or "0". */
bool ms_is_switched_on(const char *variable);

#endif
