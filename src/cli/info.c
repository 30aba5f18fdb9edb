#include "cli/cli.h"
#include "cli/settings.h"
#include "platform/file.h"

#include <modster/measure.h>

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool input_is_piped(void) {
    ms_file_kind input = ms_kind_of_stream(stdin);
    return input == MS_PIPE || input == MS_PLAIN_FILE;
}

static bool is_one_angle(const char *word) {
    return strpbrk(word, "0123456789") && !strpbrk(word, ",; \t") &&
           ms_kind_of_file(word) == MS_NO_FILE;
}

/* One point may come as two words. More could be pairs or triples, so they need their commas. */
static void take_points(modster_settings *settings, int count, char **words) {
    for (int i = 0; i < count; i++)
        if (words[i][0] == '+' && isalpha((unsigned char)words[i][1]))
            cli_misuse("%s is no point; put a PROJ string in quotes", words[i]);
    if (count == 2 && is_one_angle(words[0]) && is_one_angle(words[1])) {
        char *point = cli_format("%s %s", words[0], words[1]);
        cli_check(modster_settings_set(settings, "point", point));
        free(point);
        return;
    }
    for (int i = 0; i < count; i++)
        cli_check(modster_settings_set(settings, "point", words[i]));
    if (!modster_settings_get(settings, "point", 0) && input_is_piped())
        cli_check(modster_settings_set(settings, "point", "-"));
}

static bool print(const char *text, size_t length, void *data) {
    (void)data;
    cli_end_progress();
    return fwrite(text, 1, length, stdout) == length;
}

static int run(int argc, char **argv) {
    const char *output = NULL, *points_crs = NULL;
    bool json = false, csv = false;
    /* The last is the name that the other commands have for the CRS of a file. */
    const option options[] = {{"--json", .flag = &json},
                              {"--csv", .flag = &csv},
                              {"-o", .value = &output},
                              {"--region-crs", .value = &points_crs},
                              {0}};
    argc = cli_parse(&info_command, argc, argv, options);
    if (argc == 0)
        cli_misuse("info needs a CRS; see modster info --help");
    modster_settings *settings = cli_settings();
    if (output)
        cli_check(modster_settings_set(settings, "output", output));
    if (points_crs)
        cli_check(modster_settings_set(settings, "point-crs", points_crs));
    if (json && csv)
        cli_misuse("give --json or --csv, not both");
    take_points(settings, argc - 1, argv + 1);

    modster_crs *crs;
    size_t failed;
    const char *form = json                                                  ? "json"
                       : csv && !modster_settings_get(settings, "output", 0) ? "csv"
                                                                             : "text";
    cli_check(modster_crs_open(argv[0], settings, &crs));
    cli_check(modster_crs_describe_to(crs, settings, form, print, NULL, &failed));
    modster_crs_destroy(crs);
    return failed > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

const command info_command = {
    "info",
    "Show a map's parameters, and its scale and convergence at points",
    "CRS [LON,LAT[,HEIGHT] | FILE ...] [OPTIONS]",
    "Points are in degrees, or in a table, a spreadsheet, LandXML or a vector file, in degrees or\n"
    "on the grid. With none, they are read from a pipe or file on standard input, which - also\n"
    "names; in a shell loop, add < /dev/null to prevent that. A point with a height gets its\n"
    "combined factor. The exit status is 1 if a point failed.\n\n"
    "  --json                    the report as JSON\n"
    "  --csv                     the points alone, as CSV\n",
    .run = run,
    .groups = {"describe"}};
