#include "cli/cli.h"
#include "cli/settings.h"

#include <modster/plot.h>

#include <stdlib.h>

static bool has_any_of(const modster_settings *settings, const char *group) {
    const modster_setting_info *info;
    for (size_t i = 0; (info = modster_setting_at(group, i)); i++)
        if (modster_settings_get(settings, info->name, 0))
            return true;
    return false;
}

static int run(int argc, char **argv) {
    const char *output = NULL;
    const option options[] = {{"-o", .value = &output}, {"--output", .value = &output}, {0}};
    argc = cli_parse(&plot_command, argc, argv, options);
    if (argc == 0 || !output)
        cli_misuse("plot needs one CRS, in quotes if it is a PROJ string, and -o FILE");
    modster_settings *settings = cli_settings();
    for (int i = 1; i < argc; i++) {
        if (*argv[i] == '+')
            cli_misuse("%s: put a PROJ string in quotes", argv[i]);
        cli_check(modster_settings_set(settings, "region", argv[i]));
    }
    cli_check(modster_plot_check(output));

    modster_crs *crs;
    modster_region *region = NULL;
    cli_check(modster_crs_open(argv[0], settings, &crs));
    if (has_any_of(settings, "source") || has_any_of(settings, "shape"))
        cli_check(modster_region_open(settings, &region));
    cli_check(modster_plot(crs, region, settings, output));
    cli_end_progress();
    modster_region_destroy(region);
    modster_crs_destroy(crs);
    return EXIT_SUCCESS;
}

const command plot_command = {
    "plot",
    "Draw the distortion of any projected CRS",
    "CRS [REGION...] -o FILE [OPTIONS]",
    "It frames the region, or else the CRS's area of use. With heights, it shows the distortion\n"
    "on the ground. A route gets a profile too, with a curve for each CRS of --against.\n\n"
    "  -o, --output FILE         a picture (.svg, .png or .pdf), or a raster in ppm (.tif)\n",
    .run = run,
    .groups = {"plot", "measure", "source", "shape", "ground"}};
