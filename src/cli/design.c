#include "cli/cli.h"
#include "cli/drawings.h"
#include "cli/settings.h"

#include <modster/catalogue.h>
#include <modster/design.h>

#include <stdio.h>
#include <stdlib.h>

static void print_result(const modster_crs *crs, const modster_report *report, bool json) {
    cli_end_progress();
    if (json) {
        fputs(modster_report_json(report), stdout);
    } else {
        fputs(modster_report_text(report), stderr);
        puts(modster_crs_definition(crs));
    }
    fflush(stdout);
}

static int run(int argc, char **argv) {
    const char *code = NULL;
    drawings wanted = {0};
    bool force = false, json = false;
    const option options[] = {
        {"--save", .value = &code},          {"--plot", .value = &wanted.plot},
        {"--sheet", .value = &wanted.sheet}, {"--force", .flag = &force},
        {"--json", .flag = &json},           {0}};
    argc = cli_parse(&design_command, argc, argv, options);
    modster_settings *settings = cli_settings();
    for (int i = 0; i < argc; i++)
        cli_check(modster_settings_set(settings, "region", argv[i]));
    if (force && !code)
        cli_misuse("--force goes with --save");
    if (modster_settings_get(settings, "beside", 0) && !wanted.plot)
        cli_misuse("--beside goes with --plot");
    if (code)
        cli_check(modster_catalogue_check(code, force));
    drawings_check(&wanted, settings);

    modster_region *region;
    modster_crs *crs;
    modster_report *report;
    cli_check(modster_region_open(settings, &region));
    cli_check(modster_design_crs(region, settings, &crs, &report));
    print_result(crs, report, json);
    if (code) {
        cli_check(modster_catalogue_save(code, crs, force, settings));
        fprintf(stderr, "Saved as MODSTER:%s\n", cli_bare_code(code));
    }
    drawings_make(&wanted, crs, region, settings);
    cli_end_progress();
    modster_report_destroy(report);
    modster_crs_destroy(crs);
    modster_region_destroy(region);
    return 0;
}

const command design_command = {
    "design",
    "Fit the conformal map of a region with the least scale error",
    "REGION... [OPTIONS]",
    "The PROJ string goes to standard output, and the report to standard error.\n"
    "REGION is a file, or - for standard input; --bbox or a shape may\n"
    "take its place. Bare angles are in degrees, and bare distances in kilometres.\n\n"
    "  --json                    the report and the PROJ string as JSON, on standard output\n"
    "  --plot FILE               draw it; --beside classical adds the best standard map\n"
    "  --sheet FILE              write its definition sheet, as a PDF\n"
    "  --save NAME               keep it as MODSTER:NAME\n"
    "  --force                   with --save, replace a design of that name\n",
    .run = run,
    .groups = {"design", "measure", "source", "shape", "ground", "plot"}};
