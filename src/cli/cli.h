/* What the subcommands share: their form, their options, and how they fail. */
#ifndef CLI_H
#define CLI_H

#include <modster/settings.h>

enum { EXIT_USAGE = 2 };

typedef struct command {
    const char *name, *summary;
    const char *usage, *details;       /* for --help */
    int (*run)(int argc, char **argv); /* without the subcommand's name */
    const char *groups[8];             /* of the library's settings that it takes as options */
} command;

extern const command assess_command, design_command, doctor_command, env_command, export_command,
    info_command, list_command, plot_command, remove_command, run_command, zones_command;

/* Print "modster: ..." on standard error. The last two then end the program. */
void cli_warn(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void cli_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void cli_misuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Ends the program with modster_error() unless the status is MODSTER_OK. A bad setting is misuse.
 */
void cli_check(int status);

/*
 * Ends the program if two outputs, either of which may be null, are one file. Ask again once the
 * first is written, since only then can two spellings be told to agree.
 */
void cli_check_apart(const char *name_a, const char *path_a, const char *name_b,
                     const char *path_b);

/* A code that the library has accepted, without any "MODSTER:". */
const char *cli_bare_code(const char *code);

/* These end the program if memory has run out. Free the results with free(). */
void *cli_allocated(void *pointer);
char *cli_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* An option has a value or is a flag. A list of them ends with a null name. */
typedef struct option {
    const char *name;
    const char **value;
    bool *flag;
} option;

#endif
