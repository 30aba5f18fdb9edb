#include "engines/carried.h"

#include "platform/library.h"
#include "platform/path.h"

#include <stdio.h>
#include <stdlib.h>

/* From this library and not from libmodster, since the process may have another copy of that. */
char *ms_carried_path(const char *name) {
    char *library = ms_file_holding((const void *)ms_carried_path), *path = NULL;
    char *folder = library ? ms_path_beside(library, MODSTER_LIB_TO_DATA) : NULL;
    if (folder && asprintf(&path, "%s/%s", folder, name) < 0)
        path = NULL;
    free(folder);
    free(library);
    return path;
}
