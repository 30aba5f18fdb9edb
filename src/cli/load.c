#include "cli/load.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* Each after a space. A library that fails only for want of another is not at fault. */
static char *missing_packages(void) {
    char libraries[] = MODSTER_SYSTEM_LIBRARIES; /* "SONAME=PACKAGE ..." */
    char *missing = cli_format("%s", "");
    for (char *rest = libraries, *package; (package = strsep(&rest, " "));) {
        const char *soname = strsep(&package, "=");
        if (!package || dlopen(soname, RTLD_LAZY) || !strstr(dlerror(), soname))
            continue;
        char *longer = cli_format("%s %s", missing, package);
        free(missing);
        missing = longer;
    }
    return missing;
}

const command *const *load_commands(void) {
    char *program = realpath("/proc/self/exe", NULL);
    if (!program)
        cli_fail("cannot find where it is installed; is /proc mounted?");
    *strrchr(program, '/') = '\0';
    char *path = cli_format("%s/%s", program, MODSTER_BIN_TO_COMMANDS);
    void *module = dlopen(path, RTLD_LAZY | RTLD_GLOBAL);
    const command *const *commands = module ? dlsym(module, "modster_commands") : NULL;
    free(path);
    free(program);
    if (!commands) {
        char *cause = cli_format("%s", dlerror()), *missing = missing_packages();
        cli_fail("%s%s%s", cause, *missing ? ". On Debian, run: apt install" : "", missing);
    }
    void (*start)(void);
    *(void **)&start = dlsym(module, "modster_start_commands");
    start();
    return commands;
}
