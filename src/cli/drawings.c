#include "cli/drawings.h"

#include "cli/cli.h"

#include <modster/output.h>

void drawings_check(const drawings *wanted, const modster_settings *settings) {
    cli_check_apart("--plot", wanted->plot, "--sheet", wanted->sheet);
    if (wanted->plot) {
        cli_check(modster_plot_check(wanted->plot));
        cli_check(modster_output_check(wanted->plot, NULL, settings));
    }
    if (wanted->sheet) {
        cli_check(modster_sheet_check(wanted->sheet));
        cli_check(modster_output_check(wanted->sheet, NULL, settings));
    }
}

void drawings_make(const drawings *wanted, const modster_crs *crs, const modster_region *region,
                   const modster_settings *settings) {
    if (wanted->plot)
        cli_check(modster_plot(crs, region, settings, wanted->plot));
    cli_check_apart("--plot", wanted->plot, "--sheet", wanted->sheet);
    if (wanted->sheet)
        cli_check(modster_sheet(crs, region, settings, wanted->sheet));
}
