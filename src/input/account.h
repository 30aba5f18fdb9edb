/* How each input was read, for the report: its layer, its columns, its units and what was left out.
 */
#ifndef MS_INPUT_ACCOUNT_H
#define MS_INPUT_ACCOUNT_H

#include "report/report.h"

#include <stddef.h>

typedef struct ms_fact {
    const char *key; /* a constant */
    char *text;
} ms_fact;

/* Start from zeros. A fact with the key "source" begins each input's. */
typedef struct ms_account {
    size_t count;
    ms_fact *facts;
    bool guessed_metres; /* for a table's heights, before the map's unit was known */
} ms_account;

/* Adds a fact about the latest input, or adds to one that has the key. The account may be null. */
void ms_account_add(ms_account *account, const char *key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void ms_account_free(ms_account *account);

/* The key "inputs"; and a line for each input in which anything was chosen or left out. */
void ms_report_account(modster_report *report, const ms_account *account);

#endif
