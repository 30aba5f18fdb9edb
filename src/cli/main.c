#include "cli/cli.h"

#include <modster/status.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const command *const commands[] = {
    &run_command,  &env_command,    &doctor_command, &list_command,   &remove_command,
    &info_command, &export_command, &design_command, &assess_command, &plot_command,
    NULL};

static void print_help(FILE *out) {
    fputs("Usage: modster COMMAND [ARGUMENTS]\n\n"
          "Modified-stereographic maps, and a faster stereographic, for the installed PROJ.\n\n",
          out);
    for (const command *const *c = commands; *c; c++)
        fprintf(out, "  %-8s%s\n", (*c)->name, (*c)->summary);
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
    /* The switch is for the programs that we start: our own commands need the codes. */
    if (strcmp(argv[1], "run") != 0 && strcmp(argv[1], "env") != 0)
        unsetenv("MODSTER_NO_CODES");
    for (const command *const *c = commands; *c; c++)
        if (strcmp(argv[1], (*c)->name) == 0)
            return (*c)->run(argc - 2, argv + 2);
    cli_misuse("unknown command %s; see modster --help", argv[1]);
}

int main(int argc, char **argv) {
    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        cli_fail("cannot write the output");
    return status;
}
