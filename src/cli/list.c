#include "cli/cli.h"
#include "cli/json.h"
#include "cli/store.h"

#include <stdio.h>
#include <stdlib.h>

static void print_line(const entry *e, void *saved) {
    printf("MODSTER:%-20s %s%s\n", e->code, e->name, *(bool *)saved ? " (saved)" : "");
}

static void print_long(const entry *e, void *saved) {
    print_line(e, saved);
    printf("  %s\n  Area of use: %s (%g, %g to %g, %g)\n\n", e->description, e->area, e->west,
           e->south, e->east, e->north);
}

static void print_json(const entry *e, void *saved) {
    char *code = cli_format("MODSTER:%s", e->code);
    json_open(NULL, '{');
    json_string("code", code);
    json_string("name", e->name);
    json_string("description", e->description);
    json_string("definition", e->definition);
    json_string("area", e->area);
    json_number("west", e->west);
    json_number("south", e->south);
    json_number("east", e->east);
    json_number("north", e->north);
    json_bool("saved", *(bool *)saved);
    json_close('}');
    free(code);
}

static int run(int argc, char **argv) {
    bool json = false, full = false;
    const option options[] = {{"--json", .flag = &json}, {"--long", .flag = &full}, {0}};
    if (cli_parse(&list_command, argc, argv, options) != 0)
        cli_misuse("list takes no arguments");
    entry_handler *print = json ? print_json : full ? print_long : print_line;
    if (json)
        json_open(NULL, '[');
    store_each(MODSTER_FILE_CATALOGUE, print, &(bool){false});
    store_each(MODSTER_FILE_DESIGNS, print, &(bool){true});
    if (json)
        json_close(']');
    return 0;
}

const command list_command = {"list", "List the built-in MODSTER codes and your saved designs",
                              "[--long | --json]",
                              "  --long   with each map's description and area of use\n"
                              "  --json   everything, as JSON\n",
                              .run = run};
