/*
 * The per-thread message. It hangs on a thread's key because _Thread_local storage would either
 * tie the library to the dynamic loader or use up the host's scarce static TLS.
 */
#include "core/error.h"

#include "platform/thread.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static ms_once once;
static ms_thread_key key;
static bool have_key;

static void create_key(void) {
    have_key = ms_thread_key_create(&key);
}

static char *current(void) {
    ms_run_once(&once, create_key);
    return have_key ? ms_thread_value(key) : NULL;
}

void modster_private_set_error(const char *format, ...) {
    char text[MS_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments); /* which may quote the previous message */
    va_end(arguments);

    char *previous = current();
    char *next = strdup(text);
    free(have_key && ms_set_thread_value(key, next) ? previous : next);
}

const char *modster_error(void) {
    const char *text = current();
    return text ? text : "";
}

const char *modster_version(void) {
    return MODSTER_VERSION;
}
