/* Reading a subcommand's arguments. */
#include "cli/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void print_help(const command *self, const more_options *more) {
    printf("Usage: modster %s %s\n\n%s.\n\n%s", self->name, self->usage, self->summary,
           self->details);
    if (more)
        more->print_help(self);
    exit(EXIT_SUCCESS);
}

bool options_names(const char *word, const char *name) {
    return strcspn(word, "=") == strlen(name) && strncmp(word, name, strlen(name)) == 0;
}

bool options_starts_like_a_number(const char *word) {
    word += *word == '-' || *word == '+';
    return *word && strchr("0123456789.", *word);
}

const char *options_value(const command *self, int argc, char **argv, int *at) {
    const char *equals = strchr(argv[*at], '=');
    if (!equals && *at + 1 == argc)
        cli_misuse("%s needs a value; see modster %s --help", argv[*at], self->name);
    return equals ? equals + 1 : argv[++*at];
}

static void take_option(const command *self, const option *options, const more_options *more,
                        int argc, char **argv, int *at) {
    const char *word = options_names(argv[*at], "--center") ? "--centre" : argv[*at];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        print_help(self, more);
    for (const option *o = options; o && o->name; o++) {
        if (!options_names(word, o->name))
            continue;
        if (o->flag && strchr(word, '='))
            cli_misuse("%s takes no value", o->name);
        if (o->flag)
            *o->flag = true;
        else if (*o->value)
            cli_misuse("%s is given twice", o->name);
        else
            *o->value = options_value(self, argc, argv, at);
        return;
    }
    if (!more || !more->take(self, word, argc, argv, at, more->data))
        cli_misuse("unknown option %.*s; see modster %s --help", (int)strcspn(word, "="), word,
                   self->name);
}

int options_read(const command *self, int argc, char **argv, const option *options,
                 const more_options *more) {
    int count = 0;
    bool ended = false;
    for (int i = 0; i < argc; i++) {
        if (ended || argv[i][0] != '-' || !argv[i][1] || options_starts_like_a_number(argv[i]))
            argv[count++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            ended = true;
        else
            take_option(self, options, more, argc, argv, &i);
    }
    return count;
}

int cli_parse_own(const command *self, int argc, char **argv, const option *options) {
    return options_read(self, argc, argv, options, NULL);
}
