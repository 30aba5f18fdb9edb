#include "loader/page.h"

#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static size_t page_size(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

static uintptr_t page_of(uintptr_t address) {
    return address & ~(page_size() - 1);
}

/* The PROT_ flags that the dynamic loader gave the page. */
static unsigned protection_of(const ms_object *object, uintptr_t address) {
    unsigned protection = PROT_NONE;
    for (int i = 0; i < object->segment_count; i++) {
        const ElfW(Phdr) *segment = (const ElfW(Phdr) *)object->segments + i;
        uintptr_t start = object->base + segment->p_vaddr, end = start + segment->p_memsz;
        /* The loader rounds both ends of the read-only stretch down. */
        if (segment->p_type == PT_GNU_RELRO && address >= page_of(start) && address < page_of(end))
            return PROT_READ;
        if (segment->p_type == PT_LOAD && address >= start && address < end)
            protection = (segment->p_flags & PF_R ? PROT_READ : 0) |
                         (segment->p_flags & PF_W ? PROT_WRITE : 0) |
                         (segment->p_flags & PF_X ? PROT_EXEC : 0);
    }
    return protection;
}

static bool protect(uintptr_t address, unsigned protection) {
    return mprotect((void *)page_of(address), page_size(), (int)protection) == 0;
}

bool ms_page_open(const ms_object *object, uintptr_t address, unsigned *usual) {
    *usual = protection_of(object, address);
    return *usual & PROT_WRITE || protect(address, *usual | PROT_WRITE);
}

void ms_page_close(uintptr_t address, unsigned usual) {
    if (!(usual & PROT_WRITE))
        protect(address, usual);
}

uintptr_t ms_page_create(uintptr_t address, const void *code, size_t size) {
    char *page = mmap((void *)address, page_size(), PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED)
        return 0;
    memcpy(page, code, size);
    __builtin___clear_cache(page, page + size);
    if (protect((uintptr_t)page, PROT_READ | PROT_EXEC))
        return (uintptr_t)page;
    ms_page_destroy((uintptr_t)page);
    return 0;
}

void ms_page_destroy(uintptr_t page) {
    munmap((void *)page, page_size());
}
