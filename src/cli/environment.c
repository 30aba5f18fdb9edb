#include "cli/environment.h"

#include "cli/cli.h"
#include "cli/store.h"

#include <modster/module.h>

#include <stdlib.h>
#include <string.h>

static void add_to_list(variable_handler *handle, const char *name, const char *item) {
    const char *present = getenv(name);
    present = present ? present : "";
    char *padded = cli_format(":%s:", present), *wanted = cli_format(":%s:", item);
    char *value = strstr(padded, wanted) ? cli_format("%s", present)
                                         : cli_format("%s%s%s", present, *present ? ":" : "", item);
    handle(name, value);
    free(value);
    free(wanted);
    free(padded);
}

static void add_catalogue(variable_handler *handle) {
    store_refresh();
    char *list = cli_allocated(modster_aux_db());
    if (*list)
        handle("PROJ_AUX_DB", list);
    free(list);
}

void environment_each(variable_handler *handle) {
    char *library = modster_path(MODSTER_FILE_LIBRARY);
    if (!library || strchr(library, ':'))
        cli_fail("the loader cannot preload from a path with a colon in it; move modster");
    char *folder = cli_format("%.*s", (int)(strrchr(library, '/') - library), library);
    if (strchr(library, ' ')) { /* which LD_PRELOAD would take for two names */
        add_to_list(handle, "LD_LIBRARY_PATH", folder);
        add_to_list(handle, "LD_PRELOAD", library + strlen(folder) + 1);
    } else {
        add_to_list(handle, "LD_PRELOAD", library);
    }
    add_catalogue(handle);

    char *python = cli_format("%s/%s", folder, MODSTER_LIB_TO_PYTHON);
    char *plain = realpath(python, NULL);
    /* The system's folder would put all of Debian's packages into any other Python. */
    if (plain && strncmp(plain, "/usr/lib/", 9) != 0)
        add_to_list(handle, "PYTHONPATH", plain);
    free(plain);
    free(python);
    free(folder);
    free(library);
}

static void set(const char *name, const char *value) {
    if (setenv(name, value, 1) != 0)
        cli_fail("cannot set %s", name);
}

void environment_apply(void) {
    environment_each(set);
}

void environment_load_module(void) {
    unsetenv("MODSTER_KEEP_STERE");
    unsetenv("MODSTER_NO_CODES");
    if (modster_register() != MODSTER_OK)
        cli_fail("%s; modster doctor says more", modster_error());
    add_catalogue(set);
}
