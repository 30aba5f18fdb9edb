#include "cli/load.h"

#include "platform/library.h"
#include "platform/path.h"

#include <stdlib.h>
#include <string.h>

/* Each after a space. A library that fails only for want of another is not at fault. */
static char *missing_packages(void) {
    char libraries[] = MODSTER_SYSTEM_LIBRARIES; /* "SONAME=PACKAGE ..." */
    char *missing = cli_format("%s", "");
    for (char *rest = libraries, *package; (package = strsep(&rest, " "));) {
        const char *soname = strsep(&package, "=");
        char *cause = NULL;
        bool at_fault =
            package && !ms_library_open(soname, &cause) && cause && strstr(cause, soname);
        free(cause);
        if (!at_fault)
            continue;
        char *longer = cli_format("%s %s", missing, package);
        free(missing);
        missing = longer;
    }
    return missing;
}

const command *const *load_commands(void) {
    char *program = ms_program_file(), *cause;
    if (!program)
        cli_fail("cannot find where it is installed; is /proc mounted?");
    char *path = cli_allocated(ms_path_beside(program, MODSTER_BIN_TO_COMMANDS));
    ms_library *module = ms_library_open(path, &cause);
    if (!module) {
        char *missing = missing_packages();
        cli_fail("%s%s%s", (char *)cli_allocated(cause),
                 *missing ? ". On Debian, run: apt install" : "", missing);
    }
    ms_library_share(path);
    const command *const *commands = ms_library_symbol(module, "modster_commands");
    void (*start)(void);
    *(void **)&start = ms_library_symbol(module, "modster_start_commands");
    if (!commands || !start)
        cli_fail("%s does not hold this program's commands", path);
    free(path);
    free(program);
    start();
    return commands;
}
