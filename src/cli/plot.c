#include "cli/cli.h"
#include "cli/environment.h"
#include "settings/settings.h"

#include <modster/plot.h>

static int run(int argc, char **argv) {
    const char *output = NULL;
    const option options[] = {{"-o", .value = &output}, {"--output", .value = &output}, {0}};
    int count = cli_parse(&plot_command, argc, argv, options);
    if (count != 1 || !output)
        cli_misuse("plot needs one CRS, in quotes if it is a PROJ string, and -o FILE");
    cli_check(modster_plot_check(output));

    environment_load_module();
    modster_crs *crs;
    cli_check(modster_crs_open(argv[0], cli_settings(), &crs));
    modster_region *region = NULL;
    if (ms_setting(cli_settings(), "region")) {
        cli_check(modster_settings_set(cli_settings(), "crs", modster_crs_wkt(crs)));
        cli_check(modster_region_open(cli_settings(), &region));
    }
    cli_check(modster_plot(crs, region, cli_settings(), output));
    cli_end_progress();
    modster_region_destroy(region);
    modster_crs_destroy(crs);
    return 0;
}

const command plot_command = {"plot",
                              "Draw a map's distortion",
                              "CRS -o FILE [OPTIONS]",
                              "  -o, --output FILE         the picture: .svg, .png or .pdf\n",
                              .run = run,
                              .groups = {"plot", "source"}};
