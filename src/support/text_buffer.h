/* Text that grows, with numbers written the same under any locale. */
#ifndef MS_TEXT_BUFFER_H
#define MS_TEXT_BUFFER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Start from zeros. After memory runs out, additions do nothing and `failed` is set. */
typedef struct ms_buffer {
    char *text; /* null until something is added; free it with free() */
    size_t length, room;
    bool failed;
} ms_buffer;

void ms_buffer_add(ms_buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void ms_buffer_add_list(ms_buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Adds a text in quotes, as JSON has it. */
void ms_buffer_add_json_string(ms_buffer *json, const char *text);

/* Empties the buffer and gives its text, to be freed with free(); null if memory ran out. */
char *ms_buffer_take(ms_buffer *buffer);

/* A new text, to be freed with free(); null if memory ran out. */
char *ms_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
