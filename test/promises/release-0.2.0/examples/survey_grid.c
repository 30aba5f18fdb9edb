/* Designs a map for a region, compares it with a CRS, and saves, draws and exports it. */
#include <modster/catalogue.h>
#include <modster/design.h>
#include <modster/export.h>
#include <modster/measure.h>
#include <modster/plot.h>

#include <stdio.h>
#include <stdlib.h>

static void check(modster_status status) {
    if (status != MODSTER_OK) {
        fprintf(stderr, "%s\n", modster_error());
        exit(EXIT_FAILURE);
    }
}

static void show_warning(const char *warning, void *stream) {
    fprintf(stream, "warning: %s\n", warning);
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fprintf(stderr, "usage: survey_grid REGION PRESENT_CRS NEW_CODE\n");
        return 2;
    }
    modster_settings *settings;
    check(modster_settings_create(&settings));
    modster_settings_set_warning_handler(settings, show_warning, stderr);
    check(modster_settings_set(settings, "region", argv[1]));
    check(modster_settings_set(settings, "margin", "20 km"));

    modster_region *region;
    modster_crs *present, *designed;
    modster_report *before, *after;
    check(modster_region_open(settings, &region));
    check(modster_crs_open(argv[2], settings, &present));
    check(modster_assess(present, region, settings, &before));
    check(modster_design_crs(region, settings, &designed, &after));
    printf("%.0f ppm before, %.0f ppm after\n", modster_report_number(before, "error_ppm"),
           modster_report_number(after, "error_ppm"));

    char *portable;
    check(modster_catalogue_save(argv[3], designed, false, settings));
    check(modster_plot(designed, region, settings, "distortion.svg"));
    check(modster_export(designed, "portable", settings, &portable));
    puts(portable);

    free(portable);
    modster_report_destroy(after);
    modster_report_destroy(before);
    modster_crs_destroy(designed);
    modster_crs_destroy(present);
    modster_region_destroy(region);
    modster_settings_destroy(settings);
    return 0;
}
