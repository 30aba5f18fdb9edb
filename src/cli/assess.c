#include "cli/cli.h"
#include "cli/drawings.h"
#include "cli/settings.h"

#include <modster/measure.h>

#include <stdio.h>
#include <stdlib.h>

static int run(int argc, char **argv) {
    drawings wanted = {0};
    bool json = false;
    const option options[] = {{"--plot", .value = &wanted.plot},
                              {"--sheet", .value = &wanted.sheet},
                              {"--json", .flag = &json},
                              {0}};
    argc = cli_parse(&assess_command, argc, argv, options);
    if (argc == 0)
        cli_misuse("assess needs a CRS and a region; see modster assess --help");
    modster_settings *settings = cli_settings();
    for (int i = 1; i < argc; i++) {
        if (*argv[i] == '+')
            cli_misuse("%s: put a PROJ string in quotes", argv[i]);
        cli_check(modster_settings_set(settings, "region", argv[i]));
    }
    drawings_check(&wanted, settings);

    modster_crs *crs;
    modster_region *region;
    modster_report *report;
    cli_check(modster_crs_open(argv[0], settings, &crs));
    cli_check(modster_region_open(settings, &region));
    cli_check(modster_assess(crs, region, settings, &report));
    cli_end_progress();
    fputs(json ? modster_report_json(report) : modster_report_text(report), stdout);
    drawings_make(&wanted, crs, region, settings);
    cli_end_progress();
    modster_report_destroy(report);
    modster_region_destroy(region);
    modster_crs_destroy(crs);
    return EXIT_SUCCESS;
}

const command assess_command = {
    "assess",
    "Measure the distortion of any projected CRS on a region",
    "CRS REGION... [OPTIONS]",
    "The figures are those of modster design: on the ground if heights are given, and else on\n"
    "the ellipsoid.\n\n"
    "  --json                  the report as JSON\n"
    "  --plot FILE             draws the distortion too\n"
    "  --sheet FILE            writes its definition sheet, as a PDF\n",
    .run = run,
    .groups = {"measure", "source", "shape", "ground", "plot"}};
