#include "platform/library.h"

#include "platform/file.h"
#include "platform/path.h"
#include "platform/windows/module_list.h"
#include "platform/windows/wide.h"

#include <stdlib.h>
#include <string.h>

static ms_library *pinned(HMODULE module) {
    return (ms_library *)ms_module_at(module, GET_MODULE_HANDLE_EX_FLAG_PIN);
}

static char *describe_failure(const char *path, DWORD error) {
    wchar_t wide[512] = L"";
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL, error, 0, wide,
                   sizeof wide / sizeof *wide, NULL);
    wide[wcscspn(wide, L".\r\n")] = L'\0';
    bool lacks_other = error == ERROR_MOD_NOT_FOUND && ms_can_read(path);
    char *reason = ms_narrow(lacks_other ? L"a library that it needs is missing" : wide), *text;
    if (!reason || asprintf(&text, "%s: %s (error %lu)", path, reason, error) < 0)
        text = NULL;
    free(reason);
    return text;
}

ms_library *ms_library_open(const char *path, char **cause) {
    bool bare = ms_file_name(path) == path; /* which is never sought in the working folder */
    wchar_t *wide = bare ? ms_wide(path) : ms_wide_path(path);
    DWORD usual;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &usual); /* or a failure opens a window */
    DWORD flags = LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | (bare ? 0 : LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR);
    HMODULE module = wide ? LoadLibraryExW(wide, NULL, flags) : NULL;
    if (wide && !module && !bare) /* OSGeo4W and conda name their folders in PATH */
        module = LoadLibraryExW(wide, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    DWORD error = GetLastError();
    SetThreadErrorMode(usual, NULL);
    free(wide);
    if (cause)
        *cause = module ? NULL : describe_failure(path, error);
    return pinned(module);
}

void ms_library_share(const char *path) {
    (void)path;
}

static bool is_named(HMODULE module, const char *start) {
    char *path = ms_module_path(module);
    const char *name = path ? ms_file_name(path) : "";
    name += _strnicmp(name, "lib", 3) == 0 ? 3 : 0;
    bool named = _strnicmp(name, start, strlen(start)) == 0;
    free(path);
    return named;
}

ms_library *ms_library_loaded(const char *start) {
    HMODULE *modules = ms_list_modules();
    ms_library *found = NULL;
    for (size_t i = 0; modules && modules[i] && !found; i++)
        if (is_named(modules[i], start))
            found = pinned(modules[i]);
    free((void *)modules);
    return found;
}

/* The nearest library comes first, as with dlsym(). */
void *ms_library_symbol(ms_library *library, const char *name) {
    enum { MOST = 512 };
    HMODULE queue[MOST] = {(HMODULE)library};
    for (size_t next = 0, count = 1; next < count; next++) {
        FARPROC symbol = GetProcAddress(queue[next], name);
        if (symbol)
            return (void *)symbol;
        const IMAGE_IMPORT_DESCRIPTOR *import =
            ms_module_table(queue[next], IMAGE_DIRECTORY_ENTRY_IMPORT);
        for (; import && import->Name && count < MOST; import++) {
            HMODULE needed = GetModuleHandleA(ms_in_module(queue[next], import->Name));
            size_t place = 0;
            while (place < count && queue[place] != needed)
                place++;
            if (needed && place == count)
                queue[count++] = needed;
        }
    }
    return NULL;
}

char *ms_file_holding(const void *address) {
    HMODULE module = ms_module_at(address, GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT);
    char *path = module ? ms_module_path(module) : NULL, *real = path ? ms_real_path(path) : NULL;
    free(path);
    return real;
}

char *ms_program_file(void) {
    return ms_file_holding(GetModuleHandleW(NULL));
}
