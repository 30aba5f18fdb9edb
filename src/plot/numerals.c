#include "plot/numerals.h"

#include <math.h>
#include <stdio.h>

int ms_decimals_of(double step) {
    int decimals = 0;
    for (; decimals < 12 && (step < 0.5 || fabs(step - round(step)) > 1e-6 * step); decimals++)
        step *= 10;
    return decimals;
}

static ms_numeral write_numeral(double value, int decimals, const char *plus) {
    char digits[24];
    long long whole = llround(fmin(fabs(value) * pow(10, decimals), 1e18));
    int length = snprintf(digits, sizeof digits, "%0*lld", decimals % 16 + 1, whole);
    ms_numeral n;
    char *end = n.text + sprintf(n.text, "%s", whole == 0 ? "" : value < 0 ? "\u2212" : plus);
    for (int i = 0; i < length; i++) {
        int before_point = length - decimals - i;
        if (before_point == 0)
            *end++ = '.';
        else if (i > 0 && before_point > 0 && before_point % 3 == 0)
            *end++ = ',';
        *end++ = digits[i];
    }
    *end = '\0';
    return n;
}

ms_numeral ms_plain_numeral(double value, int decimals) {
    return write_numeral(value, decimals, "");
}

ms_numeral ms_signed_numeral(double value, int decimals) {
    return write_numeral(value, decimals, "+");
}

ms_numeral ms_length_numeral(double metres) {
    double value = metres < 1000 ? metres : metres / 1000;
    double last_place = value > 0 ? fmin(1, pow(10, floor(log10(value)) - 2)) : 1;
    value = round(value / last_place) * last_place;
    ms_numeral n;
    snprintf(n.text, sizeof n.text, "%.40s\u00a0%s",
             ms_plain_numeral(value, value > 0 ? ms_decimals_of(value) : 0).text,
             metres < 1000 ? "m" : "km");
    return n;
}

ms_numeral ms_angle_numeral(double degrees, double step, bool longitude) {
    degrees = remainder(degrees, 360);
    long long micro = llround(fabs(degrees) * 3600e6); /* millionths of a second */
    int whole = (int)(micro / 3600000000), minutes = (int)(micro / 60000000 % 60);
    double seconds = (double)(micro % 60000000) / 1e6;
    const char *side = micro == 0 || whole == 180 ? ""
                       : longitude                ? (degrees > 0 ? "E" : "W")
                                                  : (degrees > 0 ? "N" : "S");
    ms_numeral n;
    if (step > 0.99)
        snprintf(n.text, sizeof n.text, "%d\u00b0%s", whole, side);
    else if (step * 60 > 0.99)
        snprintf(n.text, sizeof n.text, "%d\u00b0%02d\u2032%s", whole, minutes, side);
    else
        snprintf(n.text, sizeof n.text, "%d\u00b0%02d\u2032%s%.12s\u2033%s", whole, minutes,
                 seconds < 10 ? "0" : "",
                 ms_plain_numeral(seconds, ms_decimals_of(3600 * step)).text, side);
    return n;
}

ms_numeral ms_dms_numeral(double angle, int decimals, const char *sides) {
    long long unit = llround(pow(10, decimals));
    long long parts = llround(fabs(angle) * (648000 / M_PI) * (double)unit);
    for (; decimals > 0 && parts % 10 == 0; decimals--, unit /= 10)
        parts /= 10;
    bool negative = angle < 0 && parts > 0;
    double seconds = (double)(parts % (60 * unit)) / (double)unit;
    ms_numeral n;
    snprintf(n.text, sizeof n.text, "%s%d\u00b0%02d\u2032%s%.12s\u2033%.1s",
             negative && !sides ? "\u2212" : "", (int)(parts / unit / 3600),
             (int)(parts / unit / 60 % 60), seconds < 10 ? "0" : "",
             ms_plain_numeral(seconds, decimals).text, sides ? sides + negative : "");
    return n;
}
