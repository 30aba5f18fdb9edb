#include "cli/cli.h"
#include "cli/settings.h"

#include <modster/catalogue.h>

static int run(int argc, char **argv) {
    if (cli_parse(&remove_command, argc, argv, NULL) != 1)
        cli_misuse("remove takes the name of one saved design; modster list shows them");
    cli_check(modster_catalogue_remove(argv[0]));
    return 0;
}

const command remove_command = {
    "remove", "Remove a saved design", "NAME",
    "Files that hold the design's whole definition, such as a GeoPackage, still open.\n"
    "Files that hold only its name, such as GeoJSON, do not.\n",
    .run = run};
