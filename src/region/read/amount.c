#include "region/read/amount.h"

#include "core/text.h"
#include "settings/quantity_text.h"

#include <string.h>

static const char digits[] = "0123456789";

/* Where the decimal mark is; null if there is none. Sets *unsure for "1,234" with no hint. */
static char *find_decimal_mark(char *number, char hint, bool *unsure) {
    char *point = strrchr(number, '.'), *comma = strrchr(number, ',');
    if (point && comma)
        return point > comma ? point : comma;
    char *mark = point ? point : comma;
    if (!mark || strchr(number, *mark) != mark)
        return NULL;
    size_t before = strspn(number, digits);
    bool could_group = number + before == mark && before >= 1 && before <= 3 && *number != '0' &&
                       strspn(mark + 1, digits) == 3 && !mark[4];
    *unsure = could_group && comma && !hint;
    return could_group && hint && hint != *mark ? NULL : mark;
}

const char *ms_parse_amount(const char *text, char decimal_mark, double *value) {
    char plain[MS_QUANTITY_SIZE], *out = plain;
    if (!ms_plain_spelling(text, plain))
        return "is not a number";
    bool unsure = false;
    char *mark = find_decimal_mark(plain + (*plain == '-' || *plain == '+'), decimal_mark, &unsure);
    if (unsure)
        return "may have a decimal comma or a thousands separator";
    for (const char *at = plain; *at; at++) {
        bool groups = at != mark && strchr("., '", *at);
        if (groups && (out == plain || strspn(at + 1, digits) != 3 || (mark && at > mark)))
            return "is not a number";
        if (!groups)
            *out++ = (char)(at == mark ? '.' : *at);
    }
    *out = '\0';
    return ms_parse_number(plain, value) ? "is not a number" : NULL;
}
