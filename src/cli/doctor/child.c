#include "cli/doctor/child.h"

#include "cli/cli.h"
#include "cli/environment.h"
#include "platform/environment.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { NOT_INSTALLED = 127, PATIENCE_SECONDS = 300 };

/* A child inherits this process's variables. These are the values to put back, the latest first. */
static struct change {
    struct change *earlier;
    const char *name;
    char *value;
} * changes;

static void change(const char *name, const char *value) {
    const char *present = ms_variable(name);
    struct change *next = cli_allocated(malloc(sizeof *next));
    *next = (struct change){changes, name, present ? cli_format("%s", present) : NULL};
    changes = next;
    ms_set_variable(name, value);
}

static void undo_changes(void) {
    while (changes) {
        struct change *last = changes;
        changes = last->earlier;
        ms_set_variable(last->name, last->value);
        free(last->value);
        free(last);
    }
}

static void drop_from_list(const char *name, const char *separators, const char *ours) {
    const char *present = ms_variable(name);
    if (!present)
        return;
    char *items = cli_format("%s", present), *kept = cli_format("%s", "");
    for (char *rest = items, *item; (item = strsep(&rest, separators));) {
        if (!*item || strstr(item, ours))
            continue;
        char *longer = cli_format("%s%s%s", kept, *kept ? MS_LIST_SEPARATOR : "", item);
        free(kept);
        kept = longer;
    }
    change(name, *kept ? kept : NULL);
    free(kept);
    free(items);
}

static void take_route(route how) {
    if (how == ROUTE_ENVIRONMENT) {
        environment_each(change);
        return;
    }
    drop_from_list("LD_PRELOAD", ": ", "libmodster.so");
    if (how == ROUTE_STOCK) {
        drop_from_list("PROJ_AUX_DB", MS_LIST_SEPARATOR, "/modster/catalogue.db");
        drop_from_list("PROJ_AUX_DB", MS_LIST_SEPARATOR, "/modster/designs.db");
        change("GDAL_DRIVER_PATH", "disable");
    }
}

char *child_output(route how, const char *const *arguments, const char *input) {
    if (!arguments[0] || ms_kind_of_file(arguments[0]) != MS_PLAIN_FILE)
        return NULL;
    take_route(how);
    ms_program_end outcome;
    if (!ms_run_program(arguments, input, PATIENCE_SECONDS, &outcome))
        outcome =
            (ms_program_end){.output = cli_format("it cannot be run: %s", ms_error_text(errno))};
    undo_changes();
    if (!*outcome.fault && outcome.status != NOT_INSTALLED)
        return outcome.output;
    free(outcome.output);
    return *outcome.fault ? cli_format("it was ended by %s", outcome.fault) : NULL;
}
