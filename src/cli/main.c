#include "cli/cli.h"
#include "cli/load.h"
#include "platform/environment.h"
#include "platform/program.h"

#include <modster/status.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* These need only libmodster, and so start at once. The rest are loaded if they are asked for. */
static const command *const built_in[] = {&run_command, &env_command, NULL};

static void list(FILE *out, const command *const *commands) {
    for (; *commands; commands++)
        fprintf(out, "  %-8s%s\n", (*commands)->name, (*commands)->summary);
}

static const command *find(const command *const *commands, const char *name) {
    while (*commands && strcmp((*commands)->name, name) != 0)
        commands++;
    return *commands;
}

static void print_help(FILE *out) {
    fputs("Usage: modster COMMAND [ARGUMENTS]\n\n"
          "Modified-stereographic maps, and a faster stereographic, for the installed PROJ.\n\n",
          out);
    list(out, built_in);
    list(out, load_commands());
    fputs("\nA CRS is a PROJ string (as one argument), WKT, or a code such as MODSTER:ALASKA.\n"
          "modster COMMAND --help says more, and modster --version gives the version.\n",
          out);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return EXIT_USAGE;
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) {
        print_help(stdout);
        return EXIT_SUCCESS;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("modster %s\n", modster_version());
        return EXIT_SUCCESS;
    }
    const command *chosen = find(built_in, argv[1]);
    if (!chosen) {
        /* The switch is for the programs that we start: our own commands need the codes. */
        ms_set_variable("MODSTER_NO_CODES", NULL);
        chosen = find(load_commands(), argv[1]);
    }
    if (!chosen)
        cli_misuse("unknown command %s; see modster --help", argv[1]);
    return chosen->run(argc - 2, argv + 2);
}

int main(int argc, char **argv) {
    ms_start_program(&argc, &argv);
    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        cli_fail("cannot write the output");
    return status;
}
