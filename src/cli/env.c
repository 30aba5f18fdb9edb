#include "cli/cli.h"
#include "cli/environment.h"
#include "cli/options.h"
#include "platform/program.h"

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

/* PowerShell may decode what it reads by any code page, so all but plain ASCII is escaped. */
static void print_assignment(const char *name, const char *value) {
    printf("$env:%s = [uri]::UnescapeDataString('", name);
    for (const unsigned char *c = (const unsigned char *)value; c && *c; c++)
        printf(*c < ' ' || *c > '~' || *c == '%' || *c == '\'' ? "%%%02X" : "%c", *c);
    puts("')");
}

static int run(int argc, char **argv) {
    if (cli_parse_own(&env_command, argc, argv, NULL) != 0)
        cli_misuse("env takes no arguments");
    environment_each(MS_CAN_PRELOAD ? print_export : print_assignment);
    return 0;
}

const command env_command = {"env",
                             "Print shell lines that put the module in place for a whole shell", "",
                             "For sh, bash and zsh:\n\n  eval \"$(modster env)\"\n\n"
                             "On Windows the lines are for PowerShell, and give GDAL's programs "
                             "the plugin:\n\n  modster env | Invoke-Expression\n",
                             .run = run};
