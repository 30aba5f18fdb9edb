#include "platform/environment.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *ms_variable(const char *name) {
    return getenv(name);
}

bool ms_set_variable(const char *name, const char *value) {
    return (value ? setenv(name, value, 1) : unsetenv(name)) == 0;
}

char *ms_user_data_folder(void) {
    const char *data = getenv("XDG_DATA_HOME"), *home = getenv("HOME");
    if (data && *data == '/')
        return strdup(data);
    char *folder;
    return home && *home == '/' && asprintf(&folder, "%s/.local/share", home) >= 0 ? folder : NULL;
}
