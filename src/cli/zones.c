#include "cli/cli.h"
#include "cli/settings.h"

#include <modster/catalogue.h>
#include <modster/zones.h>

#include <stdio.h>
#include <stdlib.h>

enum { FORMS = 4 };
static const char *const forms[FORMS] = {"features", "plot", "prj", "sheets"};

static void check_code(const char *code, bool force) {
    char *first = cli_format("%s-1", code);
    cli_check(modster_catalogue_check(first, force));
    free(first);
}

/* The last two are folders, which may be one. */
static void check_apart(const char *const paths[FORMS]) {
    static const char *const options[FORMS] = {"--output", "--plot", "--prj", "--sheets"};
    for (int i = 0; i < FORMS - 2; i++)
        for (int j = i + 1; j < FORMS; j++)
            cli_check_apart(options[i], paths[i], options[j], paths[j]);
}

static int run(int argc, char **argv) {
    const char *code = NULL, *paths[FORMS] = {0};
    bool force = false, json = false;
    const option options[] = {{"-o", .value = &paths[0]},
                              {"--output", .value = &paths[0]},
                              {"--plot", .value = &paths[1]},
                              {"--prj", .value = &paths[2]},
                              {"--sheets", .value = &paths[3]},
                              {"--save", .value = &code},
                              {"--force", .flag = &force},
                              {"--json", .flag = &json},
                              {0}};
    argc = cli_parse(&zones_command, argc, argv, options);
    modster_settings *settings = cli_settings();
    for (int i = 0; i < argc; i++)
        cli_check(modster_settings_set(settings, "region", argv[i]));
    if (force && !code)
        cli_misuse("--force goes with --save");
    if (code)
        check_code(code, force);
    check_apart(paths);
    for (int i = 0; i < FORMS; i++)
        if (paths[i])
            cli_check(modster_zones_check(forms[i], settings, paths[i]));

    modster_zones *zones;
    modster_report *report;
    cli_check(modster_zones_design(settings, &zones, &report));
    cli_end_progress();
    fputs(json ? modster_report_json(report) : modster_report_text(report), stdout);
    fflush(stdout);
    for (int i = 0; i < FORMS; i++) {
        check_apart(paths);
        if (paths[i])
            cli_check(modster_zones_write(zones, forms[i], settings, paths[i]));
    }
    cli_end_progress();
    if (code) {
        cli_check(modster_zones_save(zones, code, force, settings));
        code = cli_bare_code(code);
        fprintf(stderr, "Saved as MODSTER:%s-1 to MODSTER:%s-%.0f\n", code, code,
                modster_report_number(report, "count"));
    }
    modster_report_destroy(report);
    modster_zones_destroy(zones);
    return 0;
}

const command zones_command = {
    "zones",
    "Group counties into low-distortion zones, and design a map for each",
    "FILE --count N | --meet A,P,Q [-o FILE] [OPTIONS]",
    "FILE holds the polygons to group, such as counties. The report goes to standard output.\n\n"
    "  -o, --output FILE         the zones, in any vector format that GDAL writes\n"
    "  --json                    the report as JSON\n"
    "  --plot FILE               a picture of the system: .svg, .png or .pdf\n"
    "  --prj FOLDER              a .prj file for each zone\n"
    "  --sheets FOLDER           a definition sheet for each zone\n"
    "  --save NAME               keep the zones as MODSTER:NAME-1, MODSTER:NAME-2 and so on\n"
    "  --force                   with --save, replace designs of those names\n",
    .run = run,
    .groups = {"zones", "source", "ground"}};
