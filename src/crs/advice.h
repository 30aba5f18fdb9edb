/* PROJ strings that run, but not as their writer thinks. */
#ifndef MS_CRS_ADVICE_H
#define MS_CRS_ADVICE_H

#include <modster/settings.h>

typedef struct ms_advice {
    int count;
    const char *warnings[4];
    char *meant;     /* the string that was probably meant, or null; free it with free() */
    bool hard_wired; /* it names one of stock's five fixed maps, and `meant` is our preset */
} ms_advice;

ms_advice ms_advice_on(const char *definition);

/* As warnings. */
void ms_advice_give(const ms_advice *a, const modster_settings *settings);

#endif
