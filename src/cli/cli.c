#include "cli/cli.h"

#include "platform/file.h"

#include <modster/status.h>

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments) {
    char text[4096];
    vsnprintf(text, sizeof text, format, arguments);
    for (char *c = text; *c; c++) /* names from users' files must not drive the terminal */
        if ((unsigned char)*c < ' ' && *c != '\n')
            *c = '?';
    fflush(stdout);
    /* On a terminal, first wipe any line of progress. */
    fprintf(stderr, "%smodster: %s\n", ms_is_terminal(stderr) ? "\r\033[K" : "", text);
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
    quick_exit(EXIT_FAILURE);
}

void cli_misuse(const char *format, ...) {
    SAY(format);
    quick_exit(EXIT_USAGE);
}

void cli_check(int status) {
    if (status == MODSTER_BAD_SETTING || status == MODSTER_INVALID_PARAMETER)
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
