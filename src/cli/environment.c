#include "cli/environment.h"

#include "cli/cli.h"
#include "platform/environment.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/program.h"

#include <modster/module.h>

#include <stdlib.h>
#include <string.h>

static void add_to_list(variable_handler *handle, const char *name, const char *item) {
    const char *present = ms_variable(name);
    present = present ? present : "";
    const char *gap = MS_LIST_SEPARATOR;
    char *padded = cli_format("%s%s%s", gap, present, gap);
    char *wanted = cli_format("%s%s%s", gap, item, gap);
    char *value = strstr(padded, wanted) ? cli_format("%s", present)
                                         : cli_format("%s%s%s", present, *present ? gap : "", item);
    handle(name, value);
    free(value);
    free(wanted);
    free(padded);
}

/* An old profile names our files there. modster_aux_db() drops them, and puts one back last. */
static void clean_aux_db(variable_handler *handle) {
    const char *present = ms_variable("PROJ_AUX_DB");
    if (!present)
        return;
    char *list = cli_allocated(modster_aux_db()), *gap = strrchr(list, *MS_LIST_SEPARATOR);
    char *catalogue = modster_path(MODSTER_FILE_CATALOGUE);
    if (catalogue && strcmp(gap ? gap + 1 : list, catalogue) == 0)
        *(gap ? gap : list) = '\0';
    if (strcmp(list, present) != 0)
        handle("PROJ_AUX_DB", *list ? list : NULL);
    free(catalogue);
    free(list);
}

static void add_preload(variable_handler *handle, const char *folder, const char *library) {
    if (strchr(library, ' ')) { /* which LD_PRELOAD would take for two names */
        add_to_list(handle, "LD_LIBRARY_PATH", folder);
        add_to_list(handle, "LD_PRELOAD", ms_file_name(library));
    } else {
        add_to_list(handle, "LD_PRELOAD", library);
    }
}

static void add_gdal_plugin(variable_handler *handle, const char *folder) {
    char *plugins = cli_format("%s/gdalplugins", folder);
    char *legible = cli_allocated(ms_short_path(plugins));
    add_to_list(handle, "GDAL_DRIVER_PATH", legible);
    free(legible);
    free(plugins);
}

void environment_each(variable_handler *handle) {
    char *library = modster_path(MODSTER_FILE_LIBRARY);
    if (!library || strpbrk(library, MS_LIST_SEPARATOR))
        cli_fail("the loader cannot use a path with a %s in it; move modster",
                 *MS_LIST_SEPARATOR == ':' ? "colon" : "semicolon");
    char *folder = cli_format("%.*s", (int)(ms_file_name(library) - 1 - library), library);
    if (MS_CAN_PRELOAD)
        add_preload(handle, folder, library);
    else
        add_gdal_plugin(handle, folder);
    clean_aux_db(handle);

    char *python = cli_format("%s/%s", folder, MODSTER_LIB_TO_PYTHON);
    char *plain = ms_real_path(python);
    /* The system's folder would put all of Debian's packages into any other Python. */
    if (plain && strncmp(plain, "/usr/lib/", 9) != 0)
        add_to_list(handle, "PYTHONPATH", plain);
    free(plain);
    free(python);
    free(folder);
    free(library);
}

static void set(const char *name, const char *value) {
    if (!ms_set_variable(name, value))
        cli_fail("cannot set %s", name);
}

void environment_apply(void) {
    environment_each(set);
}
