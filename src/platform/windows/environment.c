#include "platform/environment.h"

#include "platform/path.h"
#include "platform/windows/wide.h"

#include <stdlib.h>
#include <windows.h>

/* From the process and not from the C library, whose copy misses what others have set. */
static char *read_variable(const char *name, char *(*narrow)(const wchar_t *)) {
    wchar_t *wide = ms_wide(name);
    DWORD count = wide ? GetEnvironmentVariableW(wide, NULL, 0) : 0;
    wchar_t *value = count ? calloc(count, sizeof *value) : NULL;
    char *text =
        value && GetEnvironmentVariableW(wide, value, count) < count ? narrow(value) : NULL;
    free(value);
    free(wide);
    return text;
}

const char *ms_variable(const char *name) {
    return ms_lasting(read_variable(name, ms_narrow));
}

/* This changes both copies. Windows takes an empty value for none. */
bool ms_set_variable(const char *name, const char *value) {
    wchar_t *wide_name = ms_wide(name), *wide_value = ms_wide(value ? value : "");
    bool done = wide_name && wide_value && _wputenv_s(wide_name, wide_value) == 0;
    free(wide_value);
    free(wide_name);
    return done;
}

char *ms_user_data_folder(void) {
    static const char *const names[] = {"XDG_DATA_HOME", "APPDATA"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char *folder = read_variable(names[i], ms_narrow_path);
        if (folder && ms_is_absolute(folder))
            return folder;
        free(folder);
    }
    return NULL;
}
