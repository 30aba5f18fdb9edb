#include "platform/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static ms_file_kind kind_of(mode_t mode) {
    return S_ISREG(mode)    ? MS_PLAIN_FILE
           : S_ISDIR(mode)  ? MS_FOLDER
           : S_ISFIFO(mode) ? MS_PIPE
                            : MS_DEVICE;
}

ms_file_kind ms_kind_of_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 ? kind_of(about.st_mode) : MS_NO_FILE;
}

ms_file_kind ms_kind_of_stream(FILE *stream) {
    struct stat about;
    return fstat(fileno(stream), &about) == 0 ? kind_of(about.st_mode) : MS_NO_FILE;
}

bool ms_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

bool ms_can_read(const char *path) {
    return access(path, R_OK) == 0;
}

bool ms_can_write(const char *path) {
    return access(path, W_OK) == 0;
}

bool ms_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

FILE *ms_open_file(const char *path, const char *mode) {
    char full[8];
    snprintf(full, sizeof full, "%se", mode);
    return fopen(path, full);
}

bool ms_sync_file(FILE *stream) {
    return fflush(stream) == 0 && fsync(fileno(stream)) == 0;
}

bool ms_replace_file(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool ms_remove_file(const char *path) {
    return unlink(path) == 0;
}

bool ms_make_folder(const char *path) {
    return mkdir(path, 0755) == 0;
}

char *ms_real_path(const char *path) {
    return realpath(path, NULL);
}

char *ms_link_target(const char *path) {
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    return length > 0 ? strndup(target, (size_t)length) : NULL;
}

void ms_copy_permissions(const char *from, FILE *to) {
    struct stat about;
    if (stat(from, &about) == 0)
        fchmod(fileno(to), about.st_mode & 0777);
}

char *ms_short_path(const char *path) {
    return strdup(path);
}

const char *ms_error_text(int error) {
    return strerror(error); /* glibc's texts for the numbers that it knows are constants */
}
