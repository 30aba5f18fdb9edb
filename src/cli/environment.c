#include "cli/environment.h"

#include "cli/cli.h"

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

/* An old profile names our files there. modster_aux_db() drops them, and puts one back last. */
static void clean_aux_db(variable_handler *handle) {
    const char *present = getenv("PROJ_AUX_DB");
    if (!present)
        return;
    char *list = cli_allocated(modster_aux_db()), *colon = strrchr(list, ':');
    char *catalogue = modster_path(MODSTER_FILE_CATALOGUE);
    if (catalogue && strcmp(colon ? colon + 1 : list, catalogue) == 0)
        *(colon ? colon : list) = '\0';
    if (strcmp(list, present) != 0)
        handle("PROJ_AUX_DB", *list ? list : NULL);
    free(catalogue);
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
    clean_aux_db(handle);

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
    if ((value ? setenv(name, value, 1) : unsetenv(name)) != 0)
        cli_fail("cannot set %s", name);
}

void environment_apply(void) {
    environment_each(set);
}
