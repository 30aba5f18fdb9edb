/* The spelling of paths. Join their parts with a forward slash, which every system takes. */
#ifndef MS_PLATFORM_PATH_H
#define MS_PLATFORM_PATH_H

#include <stdbool.h>

/* What may follow a folder's name, and what stands between the paths of a list such as PATH. */
#ifdef _WIN32
#define MS_SLASHES "/\\"
#define MS_LIST_SEPARATOR ";"
#else
#define MS_SLASHES "/"
#define MS_LIST_SEPARATOR ":"
#endif

/* The part of the path that follows its folder. */
const char *ms_file_name(const char *path);

bool ms_is_absolute(const char *path);

/* The path of a name in the same folder as a file; null if memory ran out. Free it. */
char *ms_path_beside(const char *file, const char *name);

#endif
