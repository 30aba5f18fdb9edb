/* The modules of the process, which are its program and its libraries, and their headers. */
#ifndef MS_PLATFORM_WINDOWS_MODULE_LIST_H
#define MS_PLATFORM_WINDOWS_MODULE_LIST_H

#include <windows.h>

/* In the order of loading, and ending with null; null if that fails. Free it. */
HMODULE *ms_list_modules(void);

/* The module that holds an address, or null. The flags are those of GetModuleHandleEx(). */
HMODULE ms_module_at(const void *address, DWORD flags);

/* The file from which a module was loaded, with forward slashes; or null. Free it. */
char *ms_module_path(HMODULE module);

/* A module's handle is the address of its start, from which its tables count. */
static inline void *ms_in_module(HMODULE module, size_t offset) {
    return (char *)module + offset;
}

static inline const IMAGE_OPTIONAL_HEADER *ms_module_header(HMODULE module) {
    size_t offset = (size_t)((const IMAGE_DOS_HEADER *)module)->e_lfanew;
    return &((const IMAGE_NT_HEADERS *)ms_in_module(module, offset))->OptionalHeader;
}

/* One of the tables IMAGE_DIRECTORY_ENTRY_..., or null. */
const void *ms_module_table(HMODULE module, unsigned which);

#endif
