/* PROJ strings that run, but not as their writer thinks. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include <stdbool.h>

typedef struct advice {
    int count;
    const char *warnings[4];
    char *meant;     /* the string that was probably meant, or null; free it with free() */
    bool hard_wired; /* it names one of stock's five fixed maps, and `meant` is our preset */
} advice;

advice advice_on(const char *definition);

/* On standard error. */
void advice_print(const advice *a);

#endif
