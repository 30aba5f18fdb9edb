#include "cli/facts.h"

#include "cli/json.h"

#include <stdio.h>

static bool as_json;
static int indent;

void facts_begin(bool json) {
    as_json = json;
    if (as_json)
        json_open(NULL, '{');
}

void facts_end(void) {
    if (as_json)
        json_close('}');
}

void facts_section(const char *key, const char *heading) {
    if (as_json)
        json_open(key, '{');
    else
        printf("%s\n", heading);
    indent = 2;
}

void facts_section_end(void) {
    facts_end();
    indent = 0;
}

void fact_text(const char *key, const char *label, const char *text) {
    if (as_json) {
        json_string(key, text);
    } else if (text) {
        printf("%*s%-*s ", indent, "", 26 - indent, label);
        for (; *text; text++)
            putchar((unsigned char)*text < ' ' ? '?' : *text);
        putchar('\n');
    }
}

void fact_number(const char *key, const char *label, double value, const char *unit) {
    if (as_json)
        json_number(key, value);
    else
        printf("%*s%-*s %.15g%s%s\n", indent, "", 26 - indent, label, value + 0.0, *unit ? " " : "",
               unit);
}
