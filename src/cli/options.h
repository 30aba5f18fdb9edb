/* What cli_parse() is built on. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/cli.h"

/* Options beyond a command's own list. `take` returns false if the word names none of them. */
typedef struct more_options {
    void (*print_help)(const command *self);
    bool (*take)(const command *self, const char *word, int argc, char **argv, int *at, void *data);
    void *data;
} more_options;

/* As cli_parse(). `more` may be null. */
int options_read(const command *self, int argc, char **argv, const option *options,
                 const more_options *more);

/* The same with no more, for the commands that run without libmodster_design. */
int cli_parse_own(const command *self, int argc, char **argv, const option *options);

/* Takes an option's value from its own word or the next, and leaves *at on the last word used. */
const char *options_value(const command *self, int argc, char **argv, int *at);

/* Whether the word is that name, with or without "=VALUE". */
bool options_names(const char *word, const char *name);

bool options_starts_like_a_number(const char *word);

#endif
