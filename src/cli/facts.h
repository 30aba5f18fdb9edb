/* A report as labelled lines or as JSON, from one description of it. */
#ifndef CLI_FACTS_H
#define CLI_FACTS_H

#include <stdbool.h>

/* Chooses the form, and in JSON opens the top object. */
void facts_begin(bool json);
void facts_end(void);

/* A heading, or a JSON object. Sections do not nest. */
void facts_section(const char *key, const char *heading);
void facts_section_end(void);

/* A null text is left out of the lines. */
void fact_text(const char *key, const char *label, const char *text);
void fact_number(const char *key, const char *label, double value, const char *unit);

#endif
