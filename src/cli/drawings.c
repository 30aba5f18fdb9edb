#include "cli/drawings.h"

#include "cli/cli.h"
#include "platform/file.h"

#include <modster/output.h>

#include <string.h>

static void check_apart(const drawings *wanted) {
    if (wanted->plot && wanted->sheet &&
        (strcmp(wanted->plot, wanted->sheet) == 0 || ms_same_file(wanted->plot, wanted->sheet)))
        cli_misuse("--plot and --sheet name the same file");
}

void drawings_check(const drawings *wanted, const modster_settings *settings) {
    check_apart(wanted);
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
    check_apart(wanted); /* two spellings can be told to agree only once the file exists */
    if (wanted->sheet)
        cli_check(modster_sheet(crs, region, settings, wanted->sheet));
}
