/* The lines of the doctor's report. */
#ifndef CLI_DOCTOR_FINDING_H
#define CLI_DOCTOR_FINDING_H

#include <stdbool.h>

#define WAY_ROUND                                                                                  \
    "For such a PROJ, modster export --pipeline or --portable gives a map without the module."

/* These return true and false, so that a check can end with either. */
bool finding_good(const char *topic, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool finding_bad(const char *topic, const char *advice, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
