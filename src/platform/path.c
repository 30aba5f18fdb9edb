#include "platform/path.h"

#include <stdio.h>
#include <string.h>

/* Of "C:", where paths have drives. */
static size_t drive_length(const char *path) {
#ifdef _WIN32
    return (*path | 0x20) >= 'a' && (*path | 0x20) <= 'z' && path[1] == ':' ? 2 : 0;
#else
    (void)path;
    return 0;
#endif
}

const char *ms_file_name(const char *path) {
    path += drive_length(path);
    for (const char *slash; (slash = strpbrk(path, MS_SLASHES));)
        path = slash + 1;
    return path;
}

bool ms_is_absolute(const char *path) {
    return strspn(path + drive_length(path), MS_SLASHES) > 0;
}

char *ms_path_beside(const char *file, const char *name) {
    char *path;
    int length = asprintf(&path, "%.*s%s", (int)(ms_file_name(file) - file), file, name);
    return length < 0 ? NULL : path;
}
