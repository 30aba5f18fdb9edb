#include "platform/file.h"

#include "platform/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* As on Linux, others may read, write or remove the file meanwhile. Null on failure. */
static HANDLE open_path(const char *path, DWORD access, DWORD creation) {
    wchar_t *wide = ms_wide_path(path);
    if (!wide)
        return NULL;
    HANDLE file = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, creation, FILE_FLAG_BACKUP_SEMANTICS /* folders too */, NULL);
    bool opened = ms_succeeded(file != INVALID_HANDLE_VALUE);
    free(wide);
    return opened ? file : NULL;
}

static HANDLE handle_of(FILE *stream) {
    return _fileno(stream) < 0 ? INVALID_HANDLE_VALUE : (HANDLE)_get_osfhandle(_fileno(stream));
}

static ms_file_kind kind_of(HANDLE file) {
    BY_HANDLE_FILE_INFORMATION about;
    switch (GetFileType(file)) {
    case FILE_TYPE_DISK:
        return GetFileInformationByHandle(file, &about) &&
                       about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY
                   ? MS_FOLDER
                   : MS_PLAIN_FILE;
    case FILE_TYPE_PIPE:
        return MS_PIPE;
    case FILE_TYPE_CHAR:
        return MS_DEVICE;
    default:
        errno = EBADF;
        return MS_NO_FILE;
    }
}

ms_file_kind ms_kind_of_file(const char *path) {
    if (strncmp(path, "\\\\.\\pipe\\", 9) == 0) /* opening it would use up its one connection */
        return MS_PIPE;
    HANDLE file = open_path(path, 0, OPEN_EXISTING);
    if (!file)
        return MS_NO_FILE;
    ms_file_kind kind = kind_of(file);
    CloseHandle(file);
    return kind;
}

ms_file_kind ms_kind_of_stream(FILE *stream) {
    return kind_of(handle_of(stream));
}

bool ms_is_terminal(FILE *stream) {
    DWORD mode;
    return GetConsoleMode(handle_of(stream), &mode) && mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING;
}

static bool permits(const char *path, DWORD access) {
    HANDLE file = open_path(path, access, OPEN_EXISTING);
    return file && CloseHandle(file);
}

bool ms_can_read(const char *path) {
    return permits(path, FILE_READ_DATA);
}

bool ms_can_write(const char *path) {
    return permits(path, FILE_WRITE_DATA); /* of a folder, that is the right to add a file */
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *about) {
    HANDLE file = open_path(path, 0, OPEN_EXISTING);
    bool known = file && GetFileInformationByHandle(file, about);
    return file && CloseHandle(file) && known;
}

bool ms_same_file(const char *a, const char *b) {
    BY_HANDLE_FILE_INFORMATION first, second;
    return identify(a, &first) && identify(b, &second) &&
           first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}

FILE *ms_open_file(const char *path, const char *mode) {
    bool updates = mode[1] == '+';
    DWORD access = *mode != 'r' ? GENERIC_WRITE : GENERIC_READ | (updates ? GENERIC_WRITE : 0);
    HANDLE file = open_path(path, access,
                            *mode == 'r'     ? OPEN_EXISTING
                            : *mode == 'a'   ? OPEN_ALWAYS
                            : mode[1] == 'x' ? CREATE_NEW
                                             : CREATE_ALWAYS);
    if (!file)
        return NULL;
    int descriptor = _open_osfhandle((intptr_t)file, _O_NOINHERIT | (*mode == 'a' ? _O_APPEND : 0));
    if (descriptor < 0) {
        CloseHandle(file);
        return NULL;
    }
    FILE *stream = _fdopen(descriptor, (char[]){*mode, 'b', updates ? '+' : '\0', '\0'});
    if (!stream)
        _close(descriptor);
    return stream;
}

bool ms_sync_file(FILE *stream) {
    return fflush(stream) == 0 && ms_succeeded(FlushFileBuffers(handle_of(stream)));
}

bool ms_replace_file(const char *from, const char *to) {
    wchar_t *old = ms_wide_path(from), *new = ms_wide_path(to);
    bool done = old && new &&ms_succeeded(MoveFileExW(old, new, MOVEFILE_REPLACE_EXISTING));
    free(new);
    free(old);
    return done;
}

bool ms_remove_file(const char *path) {
    wchar_t *wide = ms_wide_path(path);
    bool done = wide && ms_succeeded(DeleteFileW(wide));
    free(wide);
    return done;
}

bool ms_make_folder(const char *path) {
    wchar_t *wide = ms_wide_path(path);
    bool done = wide && ms_succeeded(CreateDirectoryW(wide, NULL));
    free(wide);
    return done;
}

char *ms_real_path(const char *path) {
    HANDLE file = open_path(path, 0, OPEN_EXISTING);
    if (!file)
        return NULL;
    wchar_t *full = malloc(MS_LONGEST_WIDE * sizeof *full);
    if (full && !GetFinalPathNameByHandleW(file, full, MS_LONGEST_WIDE, 0)) {
        free(full); /* some virtual disks cannot tell */
        full = ms_wide_path(path);
    }
    CloseHandle(file);
    char *real = full ? ms_narrow_path(full) : NULL;
    free(full);
    return real;
}

/* Few users may make links here, and ms_real_path() follows those that lead somewhere. */
char *ms_link_target(const char *path) {
    (void)path;
    return NULL;
}

/* A new file takes its permissions from its folder. */
void ms_copy_permissions(const char *from, FILE *to) {
    (void)from, (void)to;
}

char *ms_short_path(const char *path) {
    wchar_t *wide = ms_wide_path(path), brief[MAX_PATH];
    bool is_ascii = wide && wcslen(wide) == strlen(path);
    DWORD length = wide && !is_ascii ? GetShortPathNameW(wide, brief, MAX_PATH) : 0;
    free(wide);
    return length && length < MAX_PATH ? ms_narrow_path(brief) : strdup(path);
}

const char *ms_error_text(int error) {
    return error == EBUSY ? "Another program has the file open" : strerror(error);
}
