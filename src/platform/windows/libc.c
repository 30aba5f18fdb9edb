#include "platform/windows/libc.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

int vasprintf(char **text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    *text = length < 0 ? NULL : malloc((size_t)length + 1);
    return *text ? vsnprintf(*text, (size_t)length + 1, format, arguments) : -1;
}

int asprintf(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(text, format, arguments);
    va_end(arguments);
    return length;
}

char *strndup(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    char *copy = calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *strsep(char **rest, const char *separators) {
    char *start = *rest, *end = start ? strpbrk(start, separators) : NULL;
    if (end)
        *end++ = '\0';
    *rest = end;
    return start;
}

char *strchrnul(const char *text, int letter) {
    char *found = strchr(text, letter);
    return found ? found : strchr(text, '\0');
}

/* Of ASCII letters, in any locale. The module searches most of what its host asks PROJ to read. */
static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

char *strcasestr(const char *text, const char *part) {
    for (;; text++) {
        size_t same = 0;
        while (part[same] && lower(text[same]) == lower(part[same]))
            same++;
        if (!part[same])
            return (char *)text;
        if (!*text)
            return NULL;
    }
}

void *memmem(const void *bytes, size_t size, const void *part, size_t length) {
    for (size_t i = 0; i + length <= size; i++)
        if (memcmp((const char *)bytes + i, part, length) == 0)
            return (char *)bytes + i;
    return NULL;
}

/* Runs of digits compare as whole numbers. Unlike glibc's, it gives leading zeros no meaning. */
int strverscmp(const char *a, const char *b) {
    for (;;) {
        unsigned char first = (unsigned char)*a, second = (unsigned char)*b;
        if (isdigit(first) && isdigit(second)) {
            unsigned long long x = strtoull(a, (char **)&a, 10), y = strtoull(b, (char **)&b, 10);
            if (x != y)
                return x < y ? -1 : 1;
        } else if (first != second || !first) {
            return first - second;
        } else {
            a++, b++;
        }
    }
}

/* The compiler joins sin() and cos() into sincos(). The linker puts this in place of MinGW's. */
void ms_sincos(double angle, double *sine, double *cosine) __asm__("__wrap_sincos");
void ms_sincos(double angle, double *sine, double *cosine) {
    volatile double again = angle; /* or these two would be joined as well */
    *sine = sin(angle);
    *cosine = cos(again);
}
