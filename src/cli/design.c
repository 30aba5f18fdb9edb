#include "cli/cli.h"

#include <modster/catalogue.h>
#include <modster/design.h>
#include <modster/output.h>
#include <modster/plot.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The word "classical" stands for the best of the report's standard maps. */
static void resolve_beside(modster_settings *settings, const modster_report *report) {
    const char *beside = modster_settings_get(settings, "beside", 0);
    if (!beside || strcasecmp(beside, "classical") != 0)
        return;
    char *path =
        cli_format("classical.%.0f.definition", modster_report_number(report, "best_classical"));
    cli_check(modster_settings_set(settings, "beside", modster_report_string(report, path)));
    free(path);
}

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
    if (modster_settings_get(settings, "beside", 0) && !picture)
        cli_misuse("--beside goes with --plot");
    if (code)
        cli_check(modster_catalogue_check(code, force));
    if (picture) {
        cli_check(modster_plot_check(picture));
        cli_check(modster_output_check(picture, NULL, settings));
    }

    modster_region *region;
    modster_crs *crs;
    modster_report *report;
    cli_check(modster_region_open(settings, &region));
    cli_check(modster_design_crs(region, settings, &crs, &report));
    print_result(crs, report, json);
    if (code) {
        cli_check(modster_catalogue_save(code, crs, force, settings));
        fprintf(stderr, "Saved as MODSTER:%s\n", strchr(code, ':') ? strchr(code, ':') + 1 : code);
    }
    resolve_beside(settings, report);
    if (picture)
        cli_check(modster_plot(crs, region, settings, picture));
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
    "  --save NAME               keep it as MODSTER:NAME\n"
    "  --force                   with --save, replace a design of that name\n",
    .run = run,
    .groups = {"design", "measure", "source", "shape", "ground", "plot"}};
