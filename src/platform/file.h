/* Files, by their paths in UTF-8. A call that fails sets errno. */
#ifndef MS_PLATFORM_FILE_H
#define MS_PLATFORM_FILE_H

#include <stdbool.h>
#include <stdio.h>

typedef enum ms_file_kind {
    MS_NO_FILE, /* or none that can be reached: errno says which */
    MS_PLAIN_FILE,
    MS_FOLDER,
    MS_PIPE,
    MS_DEVICE /* a terminal, a socket, /dev/null and the like */
} ms_file_kind;

/* Links are followed. */
ms_file_kind ms_kind_of_file(const char *path);
ms_file_kind ms_kind_of_stream(FILE *stream);

/* Whether the stream is a terminal that understands ANSI's codes. */
bool ms_is_terminal(FILE *stream);

bool ms_can_read(const char *path);
bool ms_can_write(const char *path);

/* Whether both paths lead to one existing file, however they are spelled or linked. */
bool ms_same_file(const char *a, const char *b);

/*
 * As fopen(), for the modes "r", "w", "wx", "a" and "r+". The bytes are never translated, and the
 * programs that this one starts do not inherit the file.
 */
FILE *ms_open_file(const char *path, const char *mode);

/* Waits until what was written to the stream is on the disk. */
bool ms_sync_file(FILE *stream);

/* Renames a file in one step, over any that has the new name. Both must be on one disk. */
bool ms_replace_file(const char *from, const char *to);

bool ms_remove_file(const char *path);
bool ms_make_folder(const char *path);

/* The absolute path of an existing file, with no links and with forward slashes; or null. Free it.
 */
char *ms_real_path(const char *path);

/* What a symbolic link holds, though that may not exist; null if it is no such link. Free it. */
char *ms_link_target(const char *path);

/* Gives the stream's file the permissions of another, as far as the system allows. */
void ms_copy_permissions(const char *from, FILE *to);

/*
 * A spelling of the path for a program that reads its variables in an old code page of Windows, as
 * GDAL does. It is in ASCII if the disk keeps such names. Null if memory ran out. Free it.
 */
char *ms_short_path(const char *path);

/* What a value of errno means. The text lasts until this thread's next call. */
const char *ms_error_text(int error);

#endif
