/* Numbers as a picture writes them, the same under any locale. */
#ifndef MS_PLOT_NUMERALS_H
#define MS_PLOT_NUMERALS_H

#include <stdbool.h>

typedef struct ms_numeral {
    char text[56];
} ms_numeral;

/* How many decimals write a round number, and so its multiples, in full. */
int ms_decimals_of(double step);

/* With commas between thousands and a true minus sign. The second gives a plus sign too. */
ms_numeral ms_plain_numeral(double value, int decimals);
ms_numeral ms_signed_numeral(double value, int decimals);

/* Metres, in kilometres if there are many, with the unit. */
ms_numeral ms_length_numeral(double metres);

/* A longitude or a latitude, with the minutes and seconds that a multiple of the step needs. */
ms_numeral ms_angle_numeral(double degrees, double step, bool longitude);

/*
 * Radians, in degrees, minutes and seconds, with at most that many decimals. `sides` is "NS" or
 * "EW", or null for a sign.
 */
ms_numeral ms_dms_numeral(double angle, int decimals, const char *sides);

#endif
