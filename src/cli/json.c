#include "cli/json.h"

#include <cpl_string.h>

#include <math.h>
#include <stdio.h>

static int depth;
static bool after_item;

static void start_item(const char *key) {
    if (depth > 0)
        printf("%s\n%*s", after_item ? "," : "", 2 * depth, "");
    if (key)
        printf("\"%s\": ", key);
    after_item = true;
}

void json_open(const char *key, char bracket) {
    start_item(key);
    putchar(bracket);
    depth++;
    after_item = false;
}

void json_close(char bracket) {
    depth--;
    if (after_item)
        printf("\n%*s", 2 * depth, "");
    printf("%c%s", bracket, depth ? "" : "\n");
    after_item = true;
}

void json_string(const char *key, const char *text) {
    start_item(key);
    if (!text) {
        fputs("null", stdout);
        return;
    }
    bool utf8 = CPLIsUTF8(text, -1);
    putchar('"');
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c == '"' || *c == '\\')
            printf("\\%c", *c);
        else if (*c < ' ' || (*c > '~' && !utf8))
            printf("\\u%04x", *c);
        else
            putchar(*c);
    }
    putchar('"');
}

void json_number(const char *key, double value) {
    start_item(key);
    if (isfinite(value))
        printf("%.15g", value + 0.0);
    else
        fputs("null", stdout);
}

void json_bool(const char *key, bool value) {
    start_item(key);
    fputs(value ? "true" : "false", stdout);
}
