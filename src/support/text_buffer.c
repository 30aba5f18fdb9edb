#include "support/text_buffer.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(ms_buffer *buffer, size_t more) {
    size_t needed = buffer->length + more + 1;
    if (needed <= buffer->room)
        return true;
    char *text = realloc(buffer->text, 2 * needed);
    if (text)
        *buffer = (ms_buffer){text, buffer->length, 2 * needed, false};
    return text != NULL;
}

void ms_buffer_add_list(ms_buffer *buffer, const char *format, va_list arguments) {
    /* glibc hands out its static "C" locale, and this thread alone uses it. */
    locale_t previous = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
    char *piece;
    int length = vasprintf(&piece, format, arguments);
    uselocale(previous);
    buffer->failed = buffer->failed || length < 0 || !make_room(buffer, (size_t)length);
    if (!buffer->failed) {
        memcpy(buffer->text + buffer->length, piece, (size_t)length + 1);
        buffer->length += (size_t)length;
    }
    if (length >= 0)
        free(piece);
}

void ms_buffer_add(ms_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(buffer, format, arguments);
    va_end(arguments);
}

char *ms_buffer_take(ms_buffer *buffer) {
    char *text = buffer->failed ? NULL : buffer->text ? buffer->text : strdup("");
    if (buffer->failed)
        free(buffer->text);
    *buffer = (ms_buffer){0};
    return text;
}

char *ms_format(const char *format, ...) {
    ms_buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(&buffer, format, arguments);
    va_end(arguments);
    return ms_buffer_take(&buffer);
}
