/*
 * What the library says of a map, as text for people and as named values for programs. Link with
 * modster_design.
 *
 * The values are those of the command's --json, in its units: angles are in degrees, and other keys
 * name their unit. A report never changes, so threads may share it. Its strings are in UTF-8, and
 * last as long as it does.
 */
#ifndef MODSTER_REPORT_H
#define MODSTER_REPORT_H

#include <modster/status.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct modster_report modster_report;

/* Takes null too. */
MODSTER_API void modster_report_destroy(modster_report *report);

/* Lines of plain text, with no control character but the newline. It cannot fail. */
MODSTER_API const char *modster_report_text(const modster_report *report);

/* One JSON value and a newline. It cannot fail. */
MODSTER_API const char *modster_report_json(const modster_report *report);

/*
 * One value of the JSON, by its keys and indices joined with dots: "error_ppm", "least.lon" or
 * "classical.0.name". True is 1, false is 0, and an array gives its length. If there is no such
 * value, the number is NaN and the string is null.
 */
MODSTER_API double modster_report_number(const modster_report *report, const char *path);
MODSTER_API const char *modster_report_string(const modster_report *report, const char *path);

/* Takes the next piece of a report that is written as it is made. Returning false stops the work.
 */
typedef bool modster_writer(const char *text, size_t length, void *data);

#endif
