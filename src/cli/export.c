#include "cli/cli.h"
#include "cli/settings.h"

#include <modster/export.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The form "ntv2" is asked for by its setting, which names the file. */
static const char *const flags[] = {"--wkt",      "--wkt1",     "--projjson", "--prj",
                                    "--portable", "--pipeline", "--extent",   "--domain"};

enum { FLAGS = sizeof flags / sizeof *flags };

static const char *chosen_form(const bool given[FLAGS]) {
    const char *form = modster_settings_get(cli_settings(), "ntv2", 0) ? "ntv2" : NULL;
    int count = form != NULL;
    for (int i = 0; i < FLAGS; i++) {
        count += given[i];
        form = given[i] ? flags[i] + 2 : form;
    }
    if (count != 1 || !form)
        cli_misuse("export needs one of --wkt, --wkt1, --projjson, --prj, --portable, --pipeline, "
                   "--ntv2, --extent and --domain");
    if (modster_settings_get(cli_settings(), "tolerance", 0) && strcmp(form, "ntv2") != 0)
        cli_misuse("--tolerance goes with --ntv2");
    return form;
}

/* The grid's spacing and accuracy are in the CRS's remark, which usually goes into a file. */
static void repeat_remark(const char *wkt) {
    static const char key[] = "REMARK[\"";
    const char *remark = strstr(wkt, key);
    if (remark)
        cli_warn("%.*s", (int)strcspn(remark + strlen(key), "\""), remark + strlen(key));
}

static int run(int argc, char **argv) {
    bool given[FLAGS] = {0};
    const char *margin = NULL;
    option options[FLAGS + 2] = {[FLAGS] = {"--margin", .value = &margin}};
    for (int i = 0; i < FLAGS; i++)
        options[i] = (option){flags[i], .flag = &given[i]};
    if (cli_parse(&export_command, argc, argv, options) != 1)
        cli_misuse(
            "export needs one CRS; put a PROJ string in quotes, and a region after --region");
    const char *form = chosen_form(given);
    cli_check(modster_settings_set(cli_settings(), "margin", margin));

    modster_crs *crs;
    char *text;
    cli_check(modster_crs_open(argv[0], cli_settings(), &crs));
    cli_check(modster_export(crs, form, cli_settings(), &text));
    cli_end_progress();
    puts(text);
    if (strcmp(form, "ntv2") == 0)
        repeat_remark(text);
    free(text);
    modster_crs_destroy(crs);
    return EXIT_SUCCESS;
}

const command export_command = {
    "export",
    "Write a map in another form",
    "FORM CRS [OPTIONS]",
    "The forms are these, and --ntv2:\n"
    "  --wkt                     WKT2\n"
    "  --wkt1                    GDAL's WKT1, on one line\n"
    "  --projjson                PROJJSON\n"
    "  --prj                     ESRI's WKT, for a standard projection\n"
    "  --portable                WKT2 that PROJ 9.1 or later runs without the module\n"
    "  --pipeline                the same as a pipeline, from degrees on the map's own datum\n"
    "  --extent                  the area of use on the map, as gdalwarp -te takes it\n"
    "  --domain                  the points that the map shows, as GeoJSON, for clipping\n\n"
    "--portable, --pipeline, --ntv2 and --extent are for the CRS's area of use, unless the\n"
    "options below give a region.\n\n"
    "  --margin KM               widens the region\n",
    .run = run,
    .groups = {"export", "source", "shape"}};
