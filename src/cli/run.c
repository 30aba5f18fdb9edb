#include "cli/cli.h"
#include "cli/environment.h"
#include "cli/options.h"
#include "platform/environment.h"
#include "platform/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* The module asks for this itself, but not if the program has default options of its own. */
static void allow_address_sanitizer(void) {
    const char *present = ms_variable("ASAN_OPTIONS");
    char *options = cli_format("verify_asan_link_order=0:%s", present ? present : "");
    ms_set_variable("ASAN_OPTIONS", options);
    free(options);
}

static int run(int argc, char **argv) {
    /* Only the first argument can be ours; the rest are the program's. */
    if (argc > 0 && cli_parse_own(&run_command, 1, argv, NULL) == 0) {
        argc--;
        argv++;
    }
    if (argc == 0)
        cli_misuse("run needs a program; see modster run --help");
    if (!MS_CAN_PRELOAD)
        cli_fail("Windows cannot load the module into another program as it starts. Instead:\n"
                 "  in Python, call modster.register();\n"
                 "  in QGIS, install the plugin;\n"
                 "  for GDAL's programs, see modster env --help;\n"
                 "  for any other program, use modster export --portable or --pipeline");
    environment_apply();
    allow_address_sanitizer();
    ms_become_program(argv);
    int error = errno;
    cli_warn("cannot run %s: %s", argv[0], strerror(error));
    return error == ENOENT ? 127 : 126; /* as a shell does */
}

const command run_command = {"run", "Run a program with the module and its catalogue in place",
                             "PROGRAM [ARGUMENTS...]",
                             "The exit status is the program's. Example:\n\n"
                             "  modster run ogr2ogr -t_srs MODSTER:ALASKA out.gpkg in.geojson\n",
                             .run = run};
