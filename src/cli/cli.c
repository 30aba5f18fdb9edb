#include "cli/cli.h"

#include <modster/status.h>

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments) {
    char text[4096];
    vsnprintf(text, sizeof text, format, arguments);
    for (char *c = text; *c; c++) /* names from users' files must not drive the terminal */
        if ((unsigned char)*c < ' ' && *c != '\n')
            *c = '?';
    fflush(stdout);
    /* On a terminal, first wipe any line of progress. */
    fprintf(stderr, "%smodster: %s\n", isatty(STDERR_FILENO) ? "\r\033[K" : "", text);
}

#define SAY(format)                                                                                \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    say(format, arguments);                                                                        \
    va_end(arguments)

void cli_warn(const char *format, ...) {
    SAY(format);
}

/* These skip the libraries' exit handlers: the run is abandoned, with its work still open. */
void cli_fail(const char *format, ...) {
    SAY(format);
    _Exit(EXIT_FAILURE);
}

void cli_misuse(const char *format, ...) {
    SAY(format);
    _Exit(EXIT_USAGE);
}

void cli_check(int status) {
    if (status == MODSTER_BAD_SETTING)
        cli_misuse("%s", modster_error());
    if (status != MODSTER_OK)
        cli_fail("%s", modster_error());
}

void *cli_allocated(void *pointer) {
    if (!pointer)
        cli_fail("out of memory");
    return pointer;
}

char *cli_format(const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return cli_allocated(length < 0 ? NULL : text);
}

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void cli_sort(double *values, size_t count) {
    qsort(values, count, sizeof *values, by_value);
}

bool cli_read_numbers(const char *text, int count, double *values) {
    for (int i = 0; i < count; i++) {
        char *end;
        values[i] = strtod(text, &end);
        if (end == text || !isfinite(values[i]))
            return false;
        text = end + strspn(end, " \t\r\n");
        if (i + 1 < count && (*text == ',' || *text == ';'))
            text++;
        else if (i + 1 < count && text == end)
            return false;
    }
    return *text == '\0';
}

void cli_option_numbers(const char *name, const char *form, const char *text, int count,
                        double *values) {
    if (!cli_read_numbers(text, count, values))
        cli_misuse("%s %s: expected %s, with decimal points and ASCII minus signs", name, text,
                   form);
}
