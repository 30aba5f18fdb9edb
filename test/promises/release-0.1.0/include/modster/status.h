/* How every modster function reports failure. */
#ifndef MODSTER_STATUS_H
#define MODSTER_STATUS_H

#ifdef __cplusplus
#define MODSTER_API extern "C" __attribute__((visibility("default")))
#else
#define MODSTER_API __attribute__((visibility("default")))
#endif

/* The numbers are part of the interface; later releases only add to them. */
typedef enum modster_status {
    MODSTER_OK = 0,
    MODSTER_INVALID_PARAMETER = 1,
    MODSTER_MISSING_PARAMETER = 2,
    MODSTER_CONFLICTING_PARAMETERS = 3,
    MODSTER_INVALID_POINT = 4,  /* not finite, or a latitude past a pole */
    MODSTER_OUTSIDE_DOMAIN = 5, /* a valid point that the map does not show */
    MODSTER_NO_MEMORY = 6,
    MODSTER_NO_PROJ = 7,          /* the process has not loaded PROJ */
    MODSTER_UNSUPPORTED_PROJ = 8, /* it has, but the module cannot join it */
    MODSTER_BAD_REGION = 9,
    MODSTER_NO_SOLUTION = 10
} modster_status;

/*
 * One sentence on the calling thread's latest failure, valid until its next. Functions that take
 * a point leave it alone: their status says all there is to say.
 */
MODSTER_API const char *modster_error(void);

/* The library's version, as "MAJOR.MINOR.PATCH". */
MODSTER_API const char *modster_version(void);

#endif
