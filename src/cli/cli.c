#include "cli/cli.h"

#include "platform/file.h"

#include <modster/status.h>

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

void cli_check_apart(const char *name_a, const char *path_a, const char *name_b,
                     const char *path_b) {
    if (path_a && path_b && (strcmp(path_a, path_b) == 0 || ms_same_file(path_a, path_b)))
        cli_misuse("%s and %s name the same file", name_a, name_b);
}

const char *cli_bare_code(const char *code) {
    const char *colon = strchr(code, ':');
    return colon ? colon + 1 : code;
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
