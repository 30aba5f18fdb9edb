#include "describe/listing.h"

#include <string.h>

enum { LABEL_WIDTH = 26 };

void ms_list_section(ms_listing *listing, const char *key, const char *heading) {
    ms_report_open(listing->report, key, '{');
    ms_report_print(listing->report, "%s\n", heading);
    listing->indent = 2;
}

void ms_list_section_end(ms_listing *listing) {
    ms_report_close(listing->report);
    listing->indent = 0;
}

/* A text from a user's file must not start a line of its own. */
static void print_on_one_line(modster_report *report, const char *text) {
    for (int length; *text; text += length + (text[length] != '\0')) {
        length = (int)strcspn(text, "\n");
        ms_report_print(report, "%.*s%s", length, text, text[length] ? "?" : "");
    }
}

static void print_label(const ms_listing *listing, const char *label) {
    int room = LABEL_WIDTH - listing->indent - (int)strlen(label);
    ms_report_print(listing->report, "%*s", listing->indent, "");
    print_on_one_line(listing->report, label);
    ms_report_print(listing->report, "%*s ", room > 0 ? room : 0, "");
}

void ms_list_text(ms_listing *listing, const char *key, const char *label, const char *text) {
    ms_report_string(listing->report, key, text);
    if (!text)
        return;
    print_label(listing, label);
    print_on_one_line(listing->report, text);
    ms_report_print(listing->report, "\n");
}

void ms_list_number(ms_listing *listing, const char *key, const char *label, double value,
                    const char *unit) {
    ms_report_number(listing->report, key, value);
    print_label(listing, label);
    ms_report_print(listing->report, "%.15g%s%s\n", value + 0.0, *unit ? " " : "", unit);
}
