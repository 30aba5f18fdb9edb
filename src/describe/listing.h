/* Values that go into a report twice: under a key, and as a labelled line of its text. */
#ifndef MS_DESCRIBE_LISTING_H
#define MS_DESCRIBE_LISTING_H

#include "report/report.h"

typedef struct ms_listing {
    modster_report *report;
    int indent;
} ms_listing;

/* A heading, and an object. Sections do not nest. */
void ms_list_section(ms_listing *listing, const char *key, const char *heading);
void ms_list_section_end(ms_listing *listing);

/* A null text has no line. */
void ms_list_text(ms_listing *listing, const char *key, const char *label, const char *text);
void ms_list_number(ms_listing *listing, const char *key, const char *label, double value,
                    const char *unit);

#endif
