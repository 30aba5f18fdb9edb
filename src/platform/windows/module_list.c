#include "platform/windows/module_list.h"

#include "platform/windows/wide.h"

#include <psapi.h>
#include <stdlib.h>

HMODULE *ms_list_modules(void) {
    /* Another thread may be loading more, and can also make one try fail. */
    DWORD room = 256 * sizeof(HMODULE);
    for (int tries = 0; tries < 16; tries++) {
        HMODULE *modules = calloc(room + sizeof(HMODULE), 1);
        DWORD needed = 0;
        if (!modules ||
            (K32EnumProcessModules(GetCurrentProcess(), modules, room, &needed) && needed <= room))
            return modules;
        free(modules);
        room += needed;
    }
    return NULL;
}

HMODULE ms_module_at(const void *address, DWORD flags) {
    HMODULE module;
    flags |= GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS;
    return address && GetModuleHandleExW(flags, address, &module) ? module : NULL;
}

char *ms_module_path(HMODULE module) {
    wchar_t *wide = malloc(MS_LONGEST_WIDE * sizeof *wide);
    /* The loader keeps lengths in 16 bits, and the whole room would overflow them. */
    bool known = wide && GetModuleFileNameW(module, wide, MS_LONGEST_WIDE - 1);
    char *path = known ? ms_narrow_path(wide) : NULL;
    free(wide);
    return path;
}

const void *ms_module_table(HMODULE module, unsigned which) {
    const IMAGE_OPTIONAL_HEADER *header = ms_module_header(module);
    /* A .NET assembly of 32 bits can be loaded too, and has another layout. */
    bool present = header->Magic == IMAGE_NT_OPTIONAL_HDR_MAGIC &&
                   which < header->NumberOfRvaAndSizes &&
                   header->DataDirectory[which].VirtualAddress;
    return present ? ms_in_module(module, header->DataDirectory[which].VirtualAddress) : NULL;
}
