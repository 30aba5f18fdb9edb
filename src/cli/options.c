/* cli_parse(): a subcommand's own options, and those that are the library's settings. */
#include "cli/cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28, MAX_SETTINGS = 64 };

/* The settings that a command takes, and which of them have been given. */
typedef struct accepted {
    int count;
    const modster_setting_info *info[MAX_SETTINGS];
    bool given[MAX_SETTINGS];
} accepted;

static accepted settings_of(const command *self) {
    accepted all = {0};
    for (const char *const *group = self->groups; *group; group++)
        for (size_t i = 0; all.count < MAX_SETTINGS && modster_setting_at(*group, i); i++)
            all.info[all.count++] = modster_setting_at(*group, i);
    return all;
}

static void print_setting(const modster_setting_info *info) {
    int column = printf("  --%s %s", info->name, info->form);
    for (const char *line = info->help; *line; column = 0) {
        int length = (int)strcspn(line, "\n");
        printf("%*s%.*s\n", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, line);
        line += length + (line[length] == '\n');
    }
}

static _Noreturn void print_help(const command *self) {
    printf("Usage: modster %s %s\n\n%s.\n\n%s", self->name, self->usage, self->summary,
           self->details);
    for (const char *const *group = self->groups; *group; group++) {
        putchar('\n');
        for (size_t i = 0; modster_setting_at(*group, i); i++)
            print_setting(modster_setting_at(*group, i));
    }
    exit(EXIT_SUCCESS);
}

static bool names(const char *word, const char *name) {
    return strcspn(word, "=") == strlen(name) && strncmp(word, name, strlen(name)) == 0;
}

static bool starts_like_a_number(const char *word) {
    word += *word == '-' || *word == '+';
    return *word && strchr("0123456789.", *word);
}

/* A coordinate may start with its hemisphere, as N50 does. A file named n50.json does not. */
static bool continues_value(const char *word) {
    return starts_like_a_number(word) || (*word && strchr("NSEWnsew", *word) && word[1] &&
                                          word[1 + strspn(word + 1, "0123456789.,:d'\"")] == '\0');
}

/* Takes an option's value from its own word or the next, and leaves *at on the last word used. */
static const char *value_of(const command *self, int argc, char **argv, int *at) {
    const char *equals = strchr(argv[*at], '=');
    if (!equals && *at + 1 == argc)
        cli_misuse("%s needs a value; see modster %s --help", argv[*at], self->name);
    return equals ? equals + 1 : argv[++*at];
}

/* How many numbers the text begins, if commas, semicolons or spaces set them apart. */
static int count_numbers(const char *text) {
    int count = 0;
    for (; *(text += strspn(text, ",; ")); text += strcspn(text, ",; "))
        count++;
    return count;
}

/* A value of several numbers may come as several words, as in --bbox -10 -20 -5 -15. */
static void take_setting(const command *self, const modster_setting_info *info, int argc,
                         char **argv, int *at) {
    char *value = cli_format("%s", value_of(self, argc, argv, at));
    while (count_numbers(value) < info->numbers && *at + 1 < argc &&
           continues_value(argv[*at + 1])) {
        char *longer = cli_format("%s %s", value, argv[++*at]);
        free(value);
        value = longer;
    }
    cli_check(modster_settings_set(cli_settings(), info->name, value));
    free(value);
}

static void take_option(const command *self, const option *options, accepted *settings, int argc,
                        char **argv, int *at) {
    const char *word = names(argv[*at], "--center") ? "--centre" : argv[*at];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        print_help(self);
    for (const option *o = options; o && o->name; o++) {
        if (!names(word, o->name))
            continue;
        if (o->flag && strchr(word, '='))
            cli_misuse("%s takes no value", o->name);
        if (o->flag)
            *o->flag = true;
        else if (*o->value)
            cli_misuse("%s is given twice", o->name);
        else
            *o->value = value_of(self, argc, argv, at);
        return;
    }
    for (int i = 0; word[1] == '-' && i < settings->count; i++) {
        if (!names(word + 2, settings->info[i]->name))
            continue;
        if (settings->given[i] && !settings->info[i]->repeats)
            cli_misuse("--%s is given twice", settings->info[i]->name);
        settings->given[i] = true;
        take_setting(self, settings->info[i], argc, argv, at);
        return;
    }
    cli_misuse("unknown option %.*s; see modster %s --help", (int)strcspn(word, "="), word,
               self->name);
}

int cli_parse(const command *self, int argc, char **argv, const option *options) {
    accepted settings = settings_of(self);
    int count = 0;
    bool ended = false;
    for (int i = 0; i < argc; i++) {
        if (ended || argv[i][0] != '-' || !argv[i][1] || starts_like_a_number(argv[i]))
            argv[count++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            ended = true;
        else
            take_option(self, options, &settings, argc, argv, &i);
    }
    return count;
}
