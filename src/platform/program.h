/* The start of the command, and the programs that it runs. Not for a library. */
#ifndef MS_PLATFORM_PROGRAM_H
#define MS_PLATFORM_PROGRAM_H

#include <stdbool.h>

/* MS_CAN_PRELOAD says whether the system can load a library into a program as that starts. */
#ifdef _WIN32
#define MS_CAN_PRELOAD false
#define MS_LIBRARY_SUFFIX ".dll"
#define MS_PYTHON_PROGRAM "python"
#define MS_SYSTEM_PYTHON ""
#else
#define MS_CAN_PRELOAD true
#define MS_LIBRARY_SUFFIX ".so"
#define MS_PYTHON_PROGRAM "python3"
#define MS_SYSTEM_PYTHON "/usr/bin/python3"
#endif

/*
 * Call this first. The arguments and the console are then in UTF-8, and the standard streams pass
 * bytes unchanged. The console is put back by exit(), by quick_exit() and by Ctrl-C.
 */
void ms_start_program(int *argc, char ***argv);

/* The path of the first program of that name on PATH; or null. Free it. */
char *ms_find_program(const char *name);

/* Becomes another program, or else sets errno. The arguments end with null. */
void ms_become_program(char *const *arguments);

typedef struct ms_program_end {
    char *output; /* of both streams; free it */
    int status;
    char fault[64]; /* empty, or what ended it if it did not exit by itself */
} ms_program_end;

/*
 * Runs the program whose path is the first argument, with this standard input, and ends it if it
 * takes longer than the seconds. False, with errno set, if it could not be started.
 */
bool ms_run_program(const char *const *arguments, const char *input, unsigned seconds,
                    ms_program_end *outcome);

#endif
