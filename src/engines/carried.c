#include "engines/carried.h"

#include "platform/path.h"

#include <modster/module.h>

#include <stdlib.h>

char *ms_carried_path(const char *name) {
    char *catalogue = modster_path(MODSTER_FILE_CATALOGUE);
    char *path = catalogue ? ms_path_beside(catalogue, name) : NULL;
    free(catalogue);
    return path;
}
