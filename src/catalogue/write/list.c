/* The catalogue as a report. */
#include "catalogue/lookup.h"
#include "report/report.h"

#include <modster/catalogue.h>

#include <stdio.h>

static void add_entry(const modster_entry *e, void *report) {
    char code[128];
    snprintf(code, sizeof code, MS_AUTHORITY ":%s", e->code);
    ms_report_print(report, "%-28s %s%s\n", code, e->name, e->saved ? " (saved)" : "");
    ms_report_open(report, NULL, '{');
    ms_report_string(report, "code", code);
    ms_report_string(report, "name", e->name);
    ms_report_string(report, "description", e->description);
    ms_report_string(report, "definition", e->definition);
    ms_report_string(report, "area", e->area);
    ms_report_number(report, "west", e->west);
    ms_report_number(report, "south", e->south);
    ms_report_number(report, "east", e->east);
    ms_report_number(report, "north", e->north);
    ms_report_bool(report, "saved", e->saved);
    ms_report_close(report);
}

modster_status modster_catalogue_list_readable(modster_report **report) {
    *report = ms_report_create();
    ms_report_open(*report, NULL, '[');
    modster_status status = modster_each_entry(add_entry, *report);
    ms_report_close(*report);
    modster_status written = ms_report_finish(MODSTER_OK, report);
    return written == MODSTER_OK ? status : written;
}

modster_status modster_catalogue_list(modster_report **report) {
    modster_status status = modster_catalogue_list_readable(report);
    if (status != MODSTER_OK) {
        modster_report_destroy(*report);
        *report = NULL;
    }
    return status;
}
