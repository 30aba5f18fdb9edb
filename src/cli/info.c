#include "cli/cli.h"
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

static int run(int argc, char **argv) {
    const char *ground[4] = {0};
    bool json = false;
    const option options[] = {
        {"--height", .value = &ground[0]}, {"--dem", .value = &ground[1]},
        {"--geoid", .value = &ground[2]},  {"--height-unit", .value = &ground[3]},
        {"--json", .flag = &json},         {0}};
    argc = cli_parse(&info_command, argc, argv, options);
    if (argc == 0)
        cli_misuse("info needs a CRS; see modster info --help");
    modster_settings *settings = cli_settings();
    for (int i = 0; i < 4; i++)
        cli_check(modster_settings_set(settings, options[i].name + 2, ground[i]));
    take_points(settings, argc - 1, argv + 1);

    modster_crs *crs;
    modster_report *report;
    cli_check(modster_crs_open(argv[0], settings, &crs));
    cli_check(modster_crs_describe(crs, settings, &report));
    cli_end_progress();
    fputs(json ? modster_report_json(report) : modster_report_text(report), stdout);
    bool failed = modster_report_number(report, "failed_points") > 0;
    modster_report_destroy(report);
    modster_crs_destroy(crs);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

const command info_command = {
    "info",
    "Show a map's parameters, and its scale and convergence at points",
    "CRS [LON,LAT[,HEIGHT] ...] [OPTIONS]",
    "Points are in degrees, or in a table. With none, they are read from a pipe or file on\n"
    "standard input, which - also names. The exit status is 1 if a point failed.\n"
    "A point with a height, in metres, gets its combined factor.\n\n"
    "  --json                    the report as JSON\n"
    "  --height METRES           the height of the points that have none\n"
    "  --dem FILE                or the terrain, from which to take it\n"
    "  --height-unit UNIT        the unit of either, such as ft or us-ft\n"
    "  --geoid FILE|METRES       the geoid's height, if heights are above sea level\n",
    .run = run,
    .groups = {"describe"}};
