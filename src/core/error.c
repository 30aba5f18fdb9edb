/*
 * The per-thread message. It hangs on a pthread key because _Thread_local storage would either
 * tie the library to the dynamic loader or use up the host's scarce static TLS.
 */
#include "core/error.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static bool have_key;

static void create_key(void) {
    have_key = pthread_key_create(&key, free) == 0;
}

static char *current(void) {
    pthread_once(&once, create_key);
    return have_key ? pthread_getspecific(key) : NULL;
}

void modster_private_set_error(const char *format, ...) {
    char text[MS_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments); /* which may quote the previous message */
    va_end(arguments);

    char *previous = current();
    char *next = strdup(text);
    free(have_key && pthread_setspecific(key, next) == 0 ? previous : next);
}

const char *modster_error(void) {
    const char *text = current();
    return text ? text : "";
}

const char *modster_version(void) {
    return MODSTER_VERSION;
}
