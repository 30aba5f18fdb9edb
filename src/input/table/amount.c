#include "input/table/amount.h"

#include "core/text.h"
#include "settings/quantity.h"
#include "settings/spelling.h"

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
    *unsure = could_group && (hint == MS_EITHER_MARK || (comma && !hint));
    return could_group && hint && hint != *mark ? NULL : mark;
}

static bool is_plain(const char *text, char decimal_mark, double *value) {
    return (!decimal_mark || decimal_mark == '.') && ms_read_plain_number(text, value);
}

const char *ms_parse_amount(const char *text, char decimal_mark, double *value) {
    if (is_plain(text, decimal_mark, value))
        return NULL;
    char plain[MS_QUANTITY_SIZE], *out = plain;
    if (!ms_plain_spelling(text, plain))
        return "is not a number";
    bool unsure = false;
    char *mark = find_decimal_mark(plain + (*plain == '-' || *plain == '+'), decimal_mark, &unsure);
    if (unsure)
        return "may have a decimal mark or a thousands separator; write it with no separator, or "
               "with more or fewer than three decimals";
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

const char *ms_parse_measure(const char *text, char decimal_mark, double *value, double *unit) {
    *unit = 0;
    if (is_plain(text, decimal_mark, value))
        return NULL;
    char plain[MS_QUANTITY_SIZE];
    if (!ms_plain_spelling(text, plain))
        return "is not a number";
    char *name = plain + strspn(plain, "0123456789+-., 'e");
    *unit = ms_length_unit(name);
    if (*unit > 0)
        *name = '\0';
    return ms_parse_amount(plain, decimal_mark, value);
}

char ms_decimal_mark_of(const char *text) {
    const char *point = strrchr(text, '.'), *comma = strrchr(text, ',');
    const char *last = !comma || (point && point > comma) ? point : comma;
    if (!last || ms_parse_measure(text, MS_EITHER_MARK, &(double){0}, &(double){0}))
        return 0;
    bool groups = strchr(text, *last) != last;
    return (*last == '.') != groups ? '.' : ',';
}
