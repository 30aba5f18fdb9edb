#include "cli/cli.h"
#include "cli/environment.h"

#include <modster/catalogue.h>
#include <modster/design.h>
#include <modster/plot.h>

#include <stdio.h>

static int run(int argc, char **argv) {
    const char *code = NULL, *picture = NULL;
    bool force = false, json = false;
    const option options[] = {{"--save", .value = &code},
                              {"--plot", .value = &picture},
                              {"--force", .flag = &force},
                              {"--json", .flag = &json},
                              {0}};
    argc = cli_parse(&design_command, argc, argv, options);
    modster_settings *settings = cli_settings();
    for (int i = 0; i < argc; i++)
        cli_check(modster_settings_set(settings, "region", argv[i]));
    if (force && !code)
        cli_misuse("--force goes with --save");
    if (code)
        cli_check(modster_catalogue_check(code, force));
    if (picture)
        cli_check(modster_plot_check(picture));
    environment_load_module();

    modster_region *region;
    modster_crs *crs;
    modster_report *report;
    cli_check(modster_region_open(settings, &region));
    cli_check(modster_design_crs(region, settings, &crs, &report));
    cli_end_progress();
    if (json) {
        fputs(modster_report_json(report), stdout);
    } else {
        fputs(modster_report_text(report), stderr);
        puts(modster_crs_definition(crs));
    }
    fflush(stdout);
    if (code) {
        cli_check(modster_catalogue_save(code, crs, force, settings));
        fprintf(stderr, "Saved as MODSTER:%s\n", code);
    }
    if (picture)
        cli_check(modster_plot(crs, region, settings, picture));
    modster_report_destroy(report);
    modster_crs_destroy(crs);
    modster_region_destroy(region);
    return 0;
}

const command design_command = {
    "design",
    "Fit the conformal map of a region with the least scale error",
    "REGION... [OPTIONS]",
    "The PROJ string goes to standard output, and the report to standard error. REGION is a file,\n"
    "or - for GeoJSON on standard input; --bbox or a figure may take its place. Bare angles are "
    "in\n"
    "degrees, and bare distances on the ground in kilometres.\n\n"
    "  --json                    the report and the PROJ string as JSON, on standard output\n"
    "  --plot FILE               draw it, as .svg, .png or .pdf\n"
    "  --save NAME               keep it as MODSTER:NAME\n"
    "  --force                   with --save, replace a design of that name\n",
    .run = run,
    .groups = {"design", "measure", "source", "shape", "ground", "plot"}};
