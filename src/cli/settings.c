#include "cli/settings.h"

#include "cli/options.h"
#include "platform/file.h"
#include "platform/interrupt.h"

#include <modster/output.h>
#include <modster/region.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28, MAX_SETTINGS = 64 };

static bool show_progress(const char *stage, double share, void *data) {
    (void)data;
    fprintf(stderr, "\r\033[K%s: %.0f%%", stage, 100 * share);
    return true;
}

void cli_end_progress(void) {
    if (ms_is_terminal(stderr))
        fputs("\r\033[K", stderr);
}

static void show_warning(const char *warning, void *data) {
    (void)data;
    cli_warn("warning: %s", warning);
}

modster_settings *cli_settings(void) {
    static modster_settings *settings;
    if (!settings) {
        ms_on_interrupt(modster_output_abandon);
        cli_check(modster_settings_create(&settings));
        modster_settings_set_monitor(settings, ms_is_terminal(stderr) ? show_progress : NULL, NULL);
        modster_settings_set_warning_handler(settings, show_warning, NULL);
    }
    return settings;
}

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

static void print_settings(const command *self) {
    for (const char *const *group = self->groups; *group; group++) {
        putchar('\n');
        for (size_t i = 0; modster_setting_at(*group, i); i++)
            print_setting(modster_setting_at(*group, i));
    }
}

/* A coordinate may start with its hemisphere, as N50 does. A file named n50.json does not. */
static bool continues_value(const char *word) {
    return options_starts_like_a_number(word) ||
           (*word && strchr("NSEWnsew", *word) && word[1] &&
            word[1 + strspn(word + 1, "0123456789.,:d'\"")] == '\0');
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
    char *value = cli_format("%s", options_value(self, argc, argv, at));
    while (count_numbers(value) < info->numbers && *at + 1 < argc &&
           continues_value(argv[*at + 1])) {
        char *longer = cli_format("%s %s", value, argv[++*at]);
        free(value);
        value = longer;
    }
    cli_check(modster_settings_add(cli_settings(), info->name, value));
    free(value);
}

static bool take_if_setting(const command *self, const char *word, int argc, char **argv, int *at,
                            void *data) {
    accepted *settings = data;
    for (int i = 0; word[1] == '-' && i < settings->count; i++) {
        if (!options_names(word + 2, settings->info[i]->name))
            continue;
        if (settings->given[i] && !settings->info[i]->repeats)
            cli_misuse("--%s is given twice", settings->info[i]->name);
        settings->given[i] = true;
        take_setting(self, settings->info[i], argc, argv, at);
        return true;
    }
    return false;
}

int cli_parse(const command *self, int argc, char **argv, const option *options) {
    accepted settings = settings_of(self);
    int count = options_read(self, argc, argv, options,
                             &(more_options){print_settings, take_if_setting, &settings});
    cli_check(modster_region_check(cli_settings()));
    return count;
}
