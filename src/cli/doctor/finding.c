#include "cli/doctor/finding.h"

#include <stdarg.h>
#include <stdio.h>

enum { TOPIC_WIDTH = 11 };

/* A finding may quote a host's output or a user's names, and must stay one plain line. */
__attribute__((format(printf, 3, 0))) static void print(const char *topic, const char *mark,
                                                        const char *format, va_list arguments) {
    char text[1024];
    vsnprintf(text, sizeof text, format, arguments);
    for (char *c = text; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    printf("%-*s %s%s\n", TOPIC_WIDTH, topic, mark, text);
    fflush(stdout);
}

bool finding_good(const char *topic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print(topic, "", format, arguments);
    va_end(arguments);
    return true;
}

bool finding_bad(const char *topic, const char *advice, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print(topic, "FAILED: ", format, arguments);
    va_end(arguments);
    printf("%-*s %s\n", TOPIC_WIDTH, "", advice);
    return false;
}
