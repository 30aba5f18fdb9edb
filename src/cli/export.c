#include "cli/export.h"

#include "cli/cli.h"
#include "cli/environment.h"

#include <stdio.h>

static void print_form(const char *text) {
    if (!text)
        cli_fail("PROJ cannot write this CRS in that form");
    puts(text);
}

static int run(int argc, char **argv) {
    bool wkt = false, wkt1 = false, projjson = false, pipeline = false, domain = false;
    const option options[] = {{"--wkt", .flag = &wkt},           {"--wkt1", .flag = &wkt1},
                              {"--projjson", .flag = &projjson}, {"--pipeline", .flag = &pipeline},
                              {"--domain", .flag = &domain},     {0}};
    if (cli_parse(&export_command, argc, argv, options) != 1)
        cli_misuse("export needs one CRS; put a PROJ string in quotes");
    if (wkt + wkt1 + projjson + pipeline + domain != 1)
        cli_misuse("export needs one of --wkt, --wkt1, --projjson, --pipeline and --domain");

    environment_load_module();
    modster_crs *c;
    cli_check(modster_crs_open(argv[0], cli_settings(), &c));
    if (pipeline)
        export_pipeline(c);
    else if (domain)
        export_domain(c);
    else if (projjson)
        print_form(proj_as_projjson(NULL, c->object, NULL));
    else
        print_form(proj_as_wkt(NULL, c->object, wkt ? PJ_WKT2_2019 : PJ_WKT1_GDAL,
                               (const char *const[]){wkt ? NULL : "MULTILINE=NO", NULL}));
    modster_crs_destroy(c);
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
