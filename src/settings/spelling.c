#include "settings/spelling.h"

#include "core/text.h"

#include <string.h>

static const struct {
    const char *typed;
    char plain;
} signs[] = {{"\u00a0", ' '},       {"\u2009", ' '},       {"\u202f", ' '},  {"\u2212", '-'},
             {"\u2010", '-'},       {"\u2011", '-'},       {"\u2012", '-'},  {"\u2013", '-'},
             {"\u2014", '-'},       {"\u00b0", 'd'},       {"\u00ba", 'd'},  {"\u02da", 'd'},
             {"''", '"'},           {"\u2033", '"'},       {"\u201d", '"'},  {"\u201c", '"'},
             {"\u2032\u2032", '"'}, {"\u2019\u2019", '"'}, {"\u2032", '\''}, {"\u2019", '\''},
             {"\u2018", '\''},      {"\u00b4", '\''},      {"\u00d7", 'x'}};

/* The plain form of the character at *text, which it moves past. */
static char plain_character(const char **text) {
    char c = **text;
    for (size_t i = 0; ((c & 0x80) || c == '\'') && i < sizeof signs / sizeof *signs; i++) {
        size_t length = strlen(signs[i].typed);
        if (strncmp(*text, signs[i].typed, length) == 0) {
            *text += length;
            return signs[i].plain;
        }
    }
    ++*text;
    return (char)(strchr("\t\r\n", c) ? ' ' : c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool ms_plain_spelling(const char *text, char plain[MS_QUANTITY_SIZE]) {
    bool decimal_commas = strchr(text, ';') && !strchr(text, '.');
    size_t length = 0;
    while (*text && length + 1 < MS_QUANTITY_SIZE) {
        char c = plain_character(&text);
        if (c != ' ' || (length > 0 && plain[length - 1] != ' '))
            plain[length++] = (char)(c == ',' && decimal_commas ? '.' : c);
    }
    length -= length > 0 && plain[length - 1] == ' ';
    plain[length] = '\0';
    return *text == '\0';
}

/* Both 15 digits and a power of ten up to the 15th are exact, so their quotient is rightly rounded.
 */
bool ms_read_plain_number(const char *text, double *value) {
    double digits = 0, divisor = 1;
    int count = 0;
    bool point = false;
    for (const char *at = text + (*text == '-'); *at; at++) {
        if (*at == '.' && !point) {
            point = true;
        } else if (*at >= '0' && *at <= '9' && ++count <= 15) {
            digits = 10 * digits + (*at - '0');
            divisor *= point ? 10 : 1;
        } else {
            return false;
        }
    }
    *value = (*text == '-' ? -digits : digits) / divisor;
    return count > 0;
}

bool ms_scan_number(const char **at, bool with_exponent, double *value) {
    const char *end = *at + (**at == '-' || **at == '+');
    end += strspn(end, "0123456789.");
    if (with_exponent && *end == 'e') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        size_t digits = strspn(exponent, "0123456789");
        end = digits ? exponent + digits : end;
    }
    char number[MS_QUANTITY_SIZE];
    memcpy(number, *at, (size_t)(end - *at));
    number[end - *at] = '\0';
    if (ms_parse_number(number, value))
        return false;
    *at = end;
    return true;
}

bool ms_scan_separator(const char **at) {
    const char *start = *at;
    *at += **at == ' ';
    *at += **at == ',' || **at == ';';
    *at += **at == ' ';
    return *at > start;
}
