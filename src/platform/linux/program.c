#include "platform/program.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

void ms_start_program(int *argc, char ***argv) {
    (void)argc, (void)argv;
}

char *ms_find_program(const char *name) {
    const char *path = getenv("PATH");
    for (const char *folder = path ? path : "/usr/bin";; folder++) {
        int length = (int)strcspn(folder, ":");
        char *file;
        if (asprintf(&file, "%.*s/%s", length ? length : 1, length ? folder : ".", name) < 0)
            return NULL;
        if (access(file, X_OK) == 0)
            return file;
        free(file);
        if (!*(folder += length))
            return NULL;
    }
}

void ms_become_program(char *const *arguments) {
    execvp(arguments[0], arguments);
}

/* Files in memory, unlike pipes, can never leave each side waiting for the other. */
static FILE *memory_file(const char *text) {
    int descriptor = memfd_create("modster", MFD_CLOEXEC);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (file && (fputs(text, file) == EOF || fseek(file, 0, SEEK_SET) != 0)) {
        fclose(file);
        return NULL;
    }
    return file;
}

static bool run(const char *const *arguments, FILE *in, FILE *out, unsigned seconds,
                ms_program_end *outcome) {
    pid_t child = access(arguments[0], X_OK) == 0 ? fork() : -1;
    if (child == 0) {
        dup2(fileno(in), STDIN_FILENO);
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(out), STDERR_FILENO);
        alarm(seconds); /* which outlasts exec */
        execvp(arguments[0], (char *const *)arguments);
        _Exit(127); /* as a shell does */
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        return false;
    *outcome = (ms_program_end){.status = WEXITSTATUS(status)};
    if (WIFSIGNALED(status))
        snprintf(outcome->fault, sizeof outcome->fault, "a signal: %s",
                 strsignal(WTERMSIG(status)));
    size_t room = 0;
    if (fseek(out, 0, SEEK_SET) != 0 || getdelim(&outcome->output, &room, '\0', out) <= 0) {
        free(outcome->output);
        outcome->output = strdup("");
    }
    return outcome->output != NULL;
}

bool ms_run_program(const char *const *arguments, const char *input, unsigned seconds,
                    ms_program_end *outcome) {
    FILE *in = memory_file(input), *out = memory_file("");
    bool ran = in && out && run(arguments, in, out, seconds, outcome);
    int error = errno;
    if (out)
        fclose(out);
    if (in)
        fclose(in);
    errno = error;
    return ran;
}
