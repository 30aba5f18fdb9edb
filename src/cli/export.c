#include "cli/cli.h"

#include <modster/export.h>

#include <stdio.h>
#include <stdlib.h>

static const char *const forms[] = {"--wkt", "--wkt1", "--projjson", "--pipeline", "--domain"};

enum { FORMS = sizeof forms / sizeof *forms };

static int run(int argc, char **argv) {
    bool wanted[FORMS] = {0};
    option options[FORMS + 1] = {0};
    for (int i = 0; i < FORMS; i++)
        options[i] = (option){forms[i], .flag = &wanted[i]};
    if (cli_parse(&export_command, argc, argv, options) != 1)
        cli_misuse("export needs one CRS; put a PROJ string in quotes");
    const char *form = NULL;
    int count = 0;
    for (int i = 0; i < FORMS; i++) {
        count += wanted[i];
        form = wanted[i] ? forms[i] + 2 : form;
    }
    if (count != 1)
        cli_misuse("export needs one of --wkt, --wkt1, --projjson, --pipeline and --domain");

    modster_crs *crs;
    char *text;
    cli_check(modster_crs_open(argv[0], cli_settings(), &crs));
    cli_check(modster_export(crs, form, cli_settings(), &text));
    cli_end_progress();
    puts(text);
    free(text);
    modster_crs_destroy(crs);
    return 0;
}

const command export_command = {
    "export", "Write a map in another form", "FORM CRS",
    "  --wkt        WKT2\n"
    "  --wkt1       GDAL's WKT1, on one line, as for a shapefile's .prj\n"
    "  --projjson   PROJJSON\n"
    "  --pipeline   a pipeline for a PROJ without the module, from longitude and latitude in\n"
    "               degrees; it has no domain, so it projects beyond the folds\n"
    "  --domain     the usable area as GeoJSON, for clipping\n",
    .run = run};
