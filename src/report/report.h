/*
 * Writing a report: its values and its text, side by side. After memory runs out, additions do
 * nothing and ms_report_finish() fails; so a writer need check nothing, not even for a null report.
 */
#ifndef MS_REPORT_H
#define MS_REPORT_H

#include <modster/report.h>

#include <stdbool.h>

modster_report *ms_report_create(void);

/* Ends the function that wrote it: on any failure, the report is destroyed and *report is null. */
modster_status ms_report_finish(modster_status status, modster_report **report);

/* An object ('{') or an array ('['). A key is null at the top and inside an array. */
void ms_report_open(modster_report *report, const char *key, char bracket);
void ms_report_close(modster_report *report);

/* A null string, and a number that is not finite, are null in the JSON. */
void ms_report_string(modster_report *report, const char *key, const char *text);
void ms_report_number(modster_report *report, const char *key, double number);
void ms_report_bool(modster_report *report, const char *key, bool truth);

/* Adds to the text. Control characters but the newline become '?', since names come from files. */
void ms_report_print(modster_report *report, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/*
 * For a report that is too long to hold: gives the writer its text or its JSON so far, and forgets
 * both, and the members of the open container. False if the writer fails, or memory ran out.
 */
bool ms_report_drain(modster_report *report, bool json, modster_writer *writer, void *data);

#endif
