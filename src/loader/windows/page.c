#include "loader/page.h"

#include <string.h>
#include <windows.h>

enum { RUNS = PAGE_EXECUTE | PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY };

static bool protect(uintptr_t address, DWORD protection) {
    DWORD previous;
    return VirtualProtect((void *)address, 1, protection, &previous);
}

bool ms_page_open(const ms_object *object, uintptr_t address, unsigned *usual) {
    (void)object;
    MEMORY_BASIC_INFORMATION page;
    if (!VirtualQuery((void *)address, &page, sizeof page))
        return false;
    *usual = page.Protect;
    return protect(address, page.Protect & RUNS ? PAGE_EXECUTE_READWRITE : PAGE_READWRITE);
}

void ms_page_close(uintptr_t address, unsigned usual) {
    protect(address, usual);
    if (usual & RUNS)
        FlushInstructionCache(GetCurrentProcess(), (void *)address, sizeof(uint64_t));
}

uintptr_t ms_page_create(uintptr_t address, const void *code, size_t size) {
    void *page = VirtualAlloc((void *)address, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    if (!page)
        return 0;
    memcpy(page, code, size);
    if (protect((uintptr_t)page, PAGE_EXECUTE_READ) &&
        FlushInstructionCache(GetCurrentProcess(), page, size))
        return (uintptr_t)page;
    ms_page_destroy((uintptr_t)page);
    return 0;
}

void ms_page_destroy(uintptr_t page) {
    VirtualFree((void *)page, 0, MEM_RELEASE);
}
