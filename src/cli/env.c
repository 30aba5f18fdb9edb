#include "cli/cli.h"
#include "cli/environment.h"

#include <stdio.h>

static void print_export(const char *name, const char *value) {
    if (!value) {
        printf("unset %s\n", name);
        return;
    }
    printf("export %s='", name);
    for (; *value; value++) {
        if (*value == '\'')
            fputs("'\\''", stdout);
        else
            putchar(*value);
    }
    puts("'");
}

static int run(int argc, char **argv) {
    if (cli_parse_own(&env_command, argc, argv, NULL) != 0)
        cli_misuse("env takes no arguments");
    environment_each(print_export);
    return 0;
}

const command env_command = {"env",
                             "Print shell lines that put the module in place for a whole shell", "",
                             "For sh, bash and zsh:\n\n  eval \"$(modster env)\"\n", .run = run};
