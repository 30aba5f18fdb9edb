#include "cli/cli.h"
#include "cli/environment.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static int run(int argc, char **argv) {
    /* Only the first argument can be ours; the rest are the program's. */
    if (argc > 0 && cli_parse_own(&run_command, 1, argv, NULL) == 0) {
        argc--;
        argv++;
    }
    if (argc == 0)
        cli_misuse("run needs a program; see modster run --help");
    environment_apply();
    execvp(argv[0], argv);
    int error = errno;
    cli_warn("cannot run %s: %s", argv[0], strerror(error));
    return error == ENOENT ? 127 : 126; /* as a shell does */
}

const command run_command = {"run", "Run a program with the module and its catalogue in place",
                             "PROGRAM [ARGUMENTS...]",
                             "The exit status is the program's. Example:\n\n"
                             "  modster run ogr2ogr -t_srs MODSTER:ALASKA out.gpkg in.geojson\n",
                             .run = run};
