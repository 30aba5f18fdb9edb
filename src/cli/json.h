/* Writes one JSON value to standard output. A key is null at the top and inside an array. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <stdbool.h>

/* With '{' or '[', and '}' or ']'. */
void json_open(const char *key, char bracket);
void json_close(char bracket);

/* A null string, and a number that is not finite, are written as null. */
void json_string(const char *key, const char *text);
void json_number(const char *key, double value);
void json_bool(const char *key, bool value);

#endif
