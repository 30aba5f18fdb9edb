#include "cli/doctor/child.h"

#include "cli/cli.h"
#include "cli/environment.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_INSTALLED = 127, PATIENCE_SECONDS = 300 };

static void drop_from_list(const char *name, const char *separators, const char *ours) {
    const char *present = getenv(name);
    if (!present)
        return;
    char *items = cli_format("%s", present), *kept = cli_format("%s", "");
    for (char *rest = items, *item; (item = strsep(&rest, separators));) {
        if (!*item || strstr(item, ours))
            continue;
        char *longer = cli_format("%s%s%s", kept, *kept ? ":" : "", item);
        free(kept);
        kept = longer;
    }
    if (*kept)
        setenv(name, kept, 1);
    else
        unsetenv(name);
    free(kept);
    free(items);
}

static void take_route(route how) {
    if (how == ROUTE_PRELOADED) {
        environment_apply();
        return;
    }
    drop_from_list("LD_PRELOAD", ": ", "libmodster.so");
    if (how == ROUTE_STOCK) {
        drop_from_list("PROJ_AUX_DB", ":", "/modster/catalogue.db");
        drop_from_list("PROJ_AUX_DB", ":", "/modster/designs.db");
        setenv("GDAL_DRIVER_PATH", "disable", 1);
    }
}

/* Files in memory, unlike pipes, can never leave each side waiting for the other. */
static FILE *memory_file(const char *text) {
    int descriptor = memfd_create("modster", MFD_CLOEXEC);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!file || fputs(text, file) == EOF || fseek(file, 0, SEEK_SET) != 0)
        cli_fail("cannot make a file in memory: %s", strerror(errno));
    return file;
}

char *child_output(route how, const char *const *arguments, const char *input) {
    FILE *in = memory_file(input), *out = memory_file("");
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(in), STDIN_FILENO);
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(out), STDERR_FILENO);
        take_route(how);
        alarm(PATIENCE_SECONDS); /* which outlasts exec, and ends a program that hangs */
        execvp(arguments[0], (char *const *)arguments);
        _Exit(NOT_INSTALLED);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        cli_fail("cannot run %s: %s", arguments[0], strerror(errno));

    char *text = NULL, *output = NULL;
    size_t room = 0;
    const char *printed =
        fseek(out, 0, SEEK_SET) == 0 && getdelim(&text, &room, '\0', out) > 0 ? text : "";
    if (WIFSIGNALED(status))
        output = cli_format("it was ended by a signal: %s", strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status) != NOT_INSTALLED)
        output = cli_format("%s", printed);
    free(text);
    fclose(out);
    fclose(in);
    return output;
}
