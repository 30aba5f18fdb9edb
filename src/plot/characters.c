#include "plot/characters.h"

#include <string.h>

/* The length of the character at the start of text, or 0 if cairo or XML would refuse it. */
static int character_length(const char *start, unsigned *found) {
    const unsigned char *text = (const unsigned char *)start;
    static const unsigned least[] = {0, 0x20, 0xa0, 0x800, 0x10000};
    int length = *text < 0x80 ? 1 : *text < 0xc0 ? 0 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
    unsigned code = length == 1 ? *text : *text & (0xffU >> length);
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    bool banned = code < least[length] || code == 0x7f || code > 0x10ffff ||
                  (code >= 0xd800 && code <= 0xdfff) || (code >= 0xfdd0 && code <= 0xfdef) ||
                  (code & 0xfffe) == 0xfffe;
    *found = code;
    return banned ? 0 : length;
}

char *ms_clean_copy(const char *text) {
    char *copy = strdup(text);
    unsigned code;
    for (char *c = copy; c && *c;) {
        int length = character_length(c, &code);
        if (length == 0)
            *c = (unsigned char)*c < ' ' ? ' ' : '?';
        c += length ? length : 1;
    }
    return copy;
}

/* From Hebrew and Arabic through the scripts of India to Myanmar's; Khmer; and Arabic's forms. */
bool ms_needs_shaping(const char *text) {
    unsigned code;
    for (int length; (length = character_length(text, &code)) > 0; text += length)
        if ((code >= 0x590 && code < 0x10a0) || (code >= 0x1780 && code < 0x18b0) ||
            (code >= 0xfb1d && code < 0xfe00) || (code >= 0xfe70 && code < 0xfeff))
            return true;
    return false;
}
