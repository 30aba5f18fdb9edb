#include "platform/recode.h"

#include <iconv.h>
#include <stdint.h>

bool ms_recode(const char *encoding, const char *bytes, size_t size, char *text, size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)bytes, *out = text;
    size_t room = 3 * size;
    bool valid = iconv(converter, &in, &size, &out, &room) != (size_t)-1;
    *length = (size_t)(out - text);
    iconv_close(converter);
    return valid;
}
