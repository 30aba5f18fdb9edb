#include "support/text_buffer.h"

#include "platform/c_locale.h"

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
    va_list again;
    va_copy(again, arguments);
    char piece[256]; /* most fit, and so are formatted once */
    int length = ms_c_vsnprintf(piece, sizeof piece, format, arguments);
    buffer->failed = buffer->failed || length < 0 || !make_room(buffer, (size_t)length);
    if (!buffer->failed) {
        char *end = buffer->text + buffer->length;
        if ((size_t)length < sizeof piece)
            memcpy(end, piece, (size_t)length + 1);
        else
            ms_c_vsnprintf(end, (size_t)length + 1, format, again);
        buffer->length += (size_t)length;
    }
    va_end(again);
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

void ms_buffer_add_json_string(ms_buffer *json, const char *text) {
    ms_buffer_add(json, "\"");
    while (*text) {
        int plain = 0;
        while ((unsigned char)text[plain] >= ' ' && text[plain] != '"' && text[plain] != '\\')
            plain++;
        if (plain > 0)
            ms_buffer_add(json, "%.*s", plain, text);
        else if (*text >= ' ')
            ms_buffer_add(json, "\\%c", *text);
        else
            ms_buffer_add(json, "\\u%04x", (unsigned)*text);
        text += plain > 0 ? plain : 1;
    }
    ms_buffer_add(json, "\"");
}
