/* The library's settings, as options. Unlike cli.c and options.c, this needs libmodster_design. */
#ifndef MS_CLI_SETTINGS_H
#define MS_CLI_SETTINGS_H

#include "cli/cli.h"

/* The run's one set of settings. It shows progress on a terminal, and prints warnings. */
modster_settings *cli_settings(void);

/* Wipes any line of progress; call it before printing a result. */
void cli_end_progress(void);

/*
 * Reads the command's own options, puts those of its groups into cli_settings(), answers --help,
 * and moves the other arguments to the front of argv. Returns how many those are. A negative
 * number is not an option.
 */
int cli_parse(const command *self, int argc, char **argv, const option *options);

#endif
