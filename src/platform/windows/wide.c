#include "platform/windows/wide.h"

#include "platform/thread.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

wchar_t *ms_wide(const char *text) {
    int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    wchar_t *wide = ms_succeeded(count) ? malloc((size_t)count * sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

char *ms_narrow(const wchar_t *text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = ms_succeeded(size) ? malloc((size_t)size) : NULL;
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    return narrow;
}

/* A path may be long if it begins so, in place of nothing or of a server's two backslashes. */
static const wchar_t LONG_DRIVE[] = L"\\\\?\\", LONG_SERVER[] = L"\\\\?\\UNC\\";

static bool begins(const wchar_t *text, const wchar_t *start) {
    return wcsncmp(text, start, wcslen(start)) == 0;
}

wchar_t *ms_wide_path(const char *path) {
    wchar_t *given = ms_wide(path), *full = given ? _wfullpath(NULL, given, 0) : NULL;
    free(given);
    /* A folder's limit leaves room for a name of 12 characters. */
    if (!full || wcslen(full) < MAX_PATH - 12 || begins(full, LONG_DRIVE))
        return full;
    bool on_server = begins(full, L"\\\\");
    wchar_t *marked = malloc(sizeof LONG_SERVER + wcslen(full) * sizeof *full);
    if (marked)
        wcscat(wcscpy(marked, on_server ? LONG_SERVER : LONG_DRIVE), on_server ? full + 2 : full);
    free(full);
    return marked;
}

char *ms_narrow_path(const wchar_t *path) {
    bool on_server = begins(path, LONG_SERVER);
    char *narrow = ms_narrow(on_server                  ? path + wcslen(LONG_SERVER) - 2
                             : begins(path, LONG_DRIVE) ? path + wcslen(LONG_DRIVE)
                                                        : path);
    if (narrow && on_server)
        *narrow = '/';
    for (char *slash = narrow; slash && (slash = strchr(slash, '\\'));)
        *slash = '/';
    return narrow;
}

const char *ms_lasting(char *text) {
    typedef struct kept {
        struct kept *next;
        char *text;
    } kept;
    static kept *all;
    static ms_lock lock;
    if (!text)
        return NULL;
    ms_lock_take(&lock);
    kept *found = all;
    while (found && strcmp(found->text, text) != 0)
        found = found->next;
    if (!found && (found = malloc(sizeof *found))) {
        *found = (kept){all, text};
        all = found;
        text = NULL;
    }
    ms_lock_release(&lock);
    free(text);
    return found ? found->text : NULL;
}

static int errno_for(DWORD error) {
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
        return EACCES;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_NOT_SAME_DEVICE:
        return EXDEV;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_INVALID_NAME:
        return EINVAL;
    default:
        return EIO;
    }
}

bool ms_succeeded(bool success) {
    if (!success)
        errno = errno_for(GetLastError());
    return success;
}
