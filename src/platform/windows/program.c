#include "platform/program.h"

#include "platform/environment.h"
#include "platform/file.h"
#include "platform/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include <shellapi.h>

/* The console outlives the program. A code page of 0 means that there is none. */
static UINT usual_code_page;
static DWORD usual_mode;

static void restore_console(void) {
    SetConsoleOutputCP(usual_code_page);
    if (usual_mode)
        SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), usual_mode);
}

static void flush_and_restore(void) {
    fflush(NULL);
    restore_console();
}

/* The last of our handlers. Left to itself, Wine would end the program as if it had succeeded. */
static BOOL WINAPI restore_at_interrupt(DWORD request) {
    (void)request;
    restore_console();
    ExitProcess(STATUS_CONTROL_C_EXIT);
}

/* This is at_quick_exit(), which MinGW 10 lacks. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
int _crt_at_quick_exit(void (*function)(void));

static void prepare_console(void) {
    usual_code_page = GetConsoleOutputCP();
    if (!usual_code_page)
        return;
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    if (GetConsoleMode(errors, &usual_mode))
        SetConsoleMode(errors, usual_mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    SetConsoleOutputCP(CP_UTF8);
    atexit(flush_and_restore);
    _crt_at_quick_exit(restore_console);
    SetConsoleCtrlHandler(restore_at_interrupt, TRUE);
}

void ms_start_program(int *argc, char ***argv) {
    prepare_console();
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    if (ms_kind_of_stream(stdin) != MS_DEVICE) /* at the keyboard, Ctrl-Z must end the input */
        _setmode(_fileno(stdin), _O_BINARY);

    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    *argv = wide ? (char **)calloc((size_t)*argc + 1, sizeof **argv) : NULL;
    for (int i = 0; *argv && i < *argc; i++)
        if (!((*argv)[i] = ms_narrow(wide[i])))
            *argv = NULL;
    if (!*argv)
        abort();
    LocalFree((void *)wide);
}

char *ms_find_program(const char *name) {
    for (const char *folder = ms_variable("PATH"); folder && *folder;) {
        int length = (int)strcspn(folder, ";"), quoted = length > 1 && *folder == '"';
        char *file;
        if (asprintf(&file, "%.*s\\%s.exe", length - 2 * quoted, folder + quoted, name) < 0)
            return NULL;
        if (length && ms_kind_of_file(file) == MS_PLAIN_FILE)
            return file;
        free(file);
        folder += length + (folder[length] == ';');
    }
    return NULL;
}

void ms_become_program(char *const *arguments) {
    (void)arguments;
    errno = ENOSYS;
}

/* Quoted so that a C program finds the same arguments: backslashes count only before a quote. */
static wchar_t *command_line(const char *const *arguments) {
    size_t room = 1;
    for (const char *const *word = arguments; *word; word++)
        room += 2 * strlen(*word) + 3;
    char *line = calloc(room, 1), *end = line;
    for (; line && *arguments; arguments++) {
        *end++ = '"';
        for (const char *at = *arguments; *at; at++) {
            char next = at[strspn(at, "\\")];
            if (next == '"' || !next)
                *end++ = '\\';
            *end++ = *at;
        }
        *end++ = '"';
        *end++ = arguments[1] ? ' ' : '\0';
    }
    wchar_t *wide = line ? ms_wide(line) : NULL;
    free(line);
    return wide;
}

/* Files, unlike pipes, can never leave each side waiting for the other. Null on failure. */
static HANDLE temporary_file(const char *text) {
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    if (!ms_succeeded(GetTempPathW(MAX_PATH + 1, folder) &&
                      GetTempFileNameW(folder, L"ms", 0, path)))
        return NULL;
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    HANDLE file = CreateFileW(path, GENERIC_READ | GENERIC_WRITE, 0, &inherited, OPEN_EXISTING,
                              FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
    if (!ms_succeeded(file != INVALID_HANDLE_VALUE))
        return NULL;
    DWORD written;
    if (ms_succeeded(WriteFile(file, text, (DWORD)strlen(text), &written, NULL) &&
                     SetFilePointer(file, 0, NULL, FILE_BEGIN) == 0))
        return file;
    CloseHandle(file);
    return NULL;
}

static char *contents(HANDLE file) {
    DWORD size = GetFileSize(file, NULL), read;
    char *text = calloc((size_t)size + 1, 1);
    if (text && SetFilePointer(file, 0, NULL, FILE_BEGIN) == 0)
        ReadFile(file, text, size, &read, NULL);
    return text;
}

static void await(HANDLE process, unsigned seconds, ms_program_end *outcome) {
    DWORD status = 0;
    if (WaitForSingleObject(process, 1000 * seconds) != WAIT_OBJECT_0) {
        TerminateProcess(process, 1);
        snprintf(outcome->fault, sizeof outcome->fault, "the limit of %u seconds", seconds);
    } else if (GetExitCodeProcess(process, &status) && status >> 30 == 3) {
        snprintf(outcome->fault, sizeof outcome->fault, "the fault 0x%lX", status);
    }
    outcome->status = (int)status;
}

bool ms_run_program(const char *const *arguments, const char *input, unsigned seconds,
                    ms_program_end *outcome) {
    HANDLE in = temporary_file(input), out = temporary_file("");
    wchar_t *file = ms_wide_path(arguments[0]), *line = command_line(arguments);
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = in,
                          .hStdOutput = out,
                          .hStdError = out};
    PROCESS_INFORMATION child;
    *outcome = (ms_program_end){0};
    if (in && out && file && line &&
        ms_succeeded(CreateProcessW(file, line, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child))) {
        await(child.hProcess, seconds, outcome);
        CloseHandle(child.hThread);
        CloseHandle(child.hProcess);
        outcome->output = contents(out);
    }
    free(line);
    free(file);
    if (out)
        CloseHandle(out);
    if (in)
        CloseHandle(in);
    return outcome->output != NULL;
}
