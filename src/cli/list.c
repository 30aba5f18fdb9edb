#include "cli/cli.h"
#include "cli/settings.h"

#include <modster/catalogue.h>

#include <ctype.h>
#include <stdio.h>

static const char *key_of(char path[64], int index, const char *key) {
    snprintf(path, 64, "%d.%s", index, key);
    return path;
}

/* Names come from users' files, and must not steer the terminal. */
static void print_text(const char *before, const char *text) {
    fputs(before, stdout);
    for (; *text; text++)
        putchar(iscntrl((unsigned char)*text) ? '?' : *text);
}

static void print_long(const modster_report *maps) {
    static const char *const sides[] = {"west", "south", "east", "north"};
    char path[64];
    const char *code;
    for (int i = 0; (code = modster_report_string(maps, key_of(path, i, "code"))); i++) {
        printf("%-28s", code);
        print_text(" ", modster_report_string(maps, key_of(path, i, "name")));
        fputs(modster_report_number(maps, key_of(path, i, "saved")) ? " (saved)" : "", stdout);
        print_text("\n  ", modster_report_string(maps, key_of(path, i, "description")));
        print_text("\n  Area of use: ", modster_report_string(maps, key_of(path, i, "area")));
        double box[4];
        for (int side = 0; side < 4; side++)
            box[side] = modster_report_number(maps, key_of(path, i, sides[side]));
        printf(" (%g, %g to %g, %g)\n\n", box[0], box[1], box[2], box[3]);
    }
}

static int run(int argc, char **argv) {
    bool json = false, full = false;
    const option options[] = {{"--json", .flag = &json}, {"--long", .flag = &full}, {0}};
    if (cli_parse(&list_command, argc, argv, options) != 0)
        cli_misuse("list takes no arguments");
    modster_report *maps;
    modster_status status = modster_catalogue_list_readable(&maps);
    if (!maps)
        cli_check(status);
    if (full && !json)
        print_long(maps);
    else
        fputs(json ? modster_report_json(maps) : modster_report_text(maps), stdout);
    modster_report_destroy(maps);
    if (status != MODSTER_OK)
        cli_fail("the list lacks your saved designs, which cannot be read: %s", modster_error());
    return 0;
}

const command list_command = {"list", "List the built-in MODSTER codes and your saved designs",
                              "[--long | --json]",
                              "  --long   with each map's description and area of use\n"
                              "  --json   everything, as JSON\n",
                              .run = run};
