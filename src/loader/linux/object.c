/* Objects in the ELF format. */
#include "loader/object.h"

#include "loader/lock.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static ms_object describe(const struct dl_phdr_info *info) {
    ms_object object = {.path = info->dlpi_name ? info->dlpi_name : "",
                        .base = info->dlpi_addr,
                        .start = UINTPTR_MAX,
                        .segments = info->dlpi_phdr,
                        .segment_count = info->dlpi_phnum};
    for (int i = 0; i < object.segment_count; i++) {
        const ElfW(Phdr) *segment = &info->dlpi_phdr[i];
        uintptr_t start = object.base + segment->p_vaddr, end = start + segment->p_memsz;
        if (segment->p_type == PT_DYNAMIC)
            object.dynamic = (const ElfW(Dyn) *)start;
        if (segment->p_type == PT_LOAD && start < object.start)
            object.start = start;
        if (segment->p_type == PT_LOAD && end > object.end)
            object.end = end;
    }
    return object;
}

static int walk(int (*step)(struct dl_phdr_info *, size_t, void *), void *data) {
    ms_lock_loader();
    int result = dl_iterate_phdr(step, data);
    ms_unlock_loader();
    return result;
}

static void *open_loaded(const char *path, int flags) {
    void *handle = dlopen(*path ? path : NULL, RTLD_LAZY | RTLD_NOLOAD | flags);
    if (!handle)
        dlerror(); /* leave no message behind for the host to find */
    return handle;
}

static int find_holder(struct dl_phdr_info *info, size_t size, void *data) {
    (void)size;
    ms_object *wanted = data, object = describe(info);
    bool found = ms_object_holds(&object, wanted->start);
    if (found)
        *wanted = object;
    return found;
}

bool ms_object_at(uintptr_t address, ms_object *object) {
    *object = (ms_object){.start = address};
    return walk(find_holder, object);
}

typedef struct match {
    struct match *next;
    uintptr_t start;
    char path[]; /* a copy, in case the object is unloaded before we hold it */
} match;

typedef struct search {
    ms_object_filter *filter;
    const void *data;
    match *first, **last;
} search;

static int collect(struct dl_phdr_info *info, size_t size, void *data) {
    (void)size;
    search *s = data;
    ms_object object = describe(info);
    size_t room = strlen(object.path) + 1;
    match *m = s->filter(&object, s->data) ? calloc(1, sizeof *m + room) : NULL;
    if (m) {
        m->start = object.start;
        memcpy(m->path, object.path, room);
        *s->last = m;
        s->last = &m->next;
    }
    return 0;
}

void ms_visit_objects(ms_object_filter *filter, ms_object_visitor *visitor, const void *data) {
    search s = {filter, data, NULL, &s.first};
    walk(collect, &s);
    for (match *m = s.first, *next; m; m = next) {
        /* Opening it waits for any thread that is still relocating it. */
        void *handle = open_loaded(m->path, 0);
        ms_object object;
        if (handle && ms_object_at(m->start, &object) && strcmp(object.path, m->path) == 0)
            visitor(&object, data);
        if (handle)
            dlclose(handle);
        next = m->next;
        free(m);
    }
}

void ms_greet_later_objects(ms_object_visitor *visitor, const void *data) {
    (void)visitor, (void)data;
    Dl_info self;
    void *handle =
        dladdr((void *)open_loaded, &self) ? open_loaded(self.dli_fname, RTLD_GLOBAL) : NULL;
    if (handle)
        dlclose(handle);
}

static int read_counter(struct dl_phdr_info *info, size_t size, void *data) {
    (void)size;
    *(unsigned long long *)data = info->dlpi_adds;
    return 1;
}

unsigned long long ms_objects_loaded(void) {
    unsigned long long count = 0;
    walk(read_counter, &count);
    return count;
}

static int has_name(struct dl_phdr_info *info, size_t size, void *name) {
    (void)size;
    return info->dlpi_name && strstr(info->dlpi_name, name);
}

bool ms_is_loaded(const char *name) {
    char part[64];
    snprintf(part, sizeof part, "/lib%s.", name);
    return walk(has_name, part);
}

void ms_object_pin(const ms_object *object) {
    void *handle = open_loaded(object->path, RTLD_NODELETE);
    if (handle)
        dlclose(handle);
}

void *ms_object_resolve(const ms_object *object, const char *name) {
    void *handle = open_loaded(object ? object->path : "", 0);
    if (!handle)
        return NULL;
    void *function = dlsym(handle, name);
    if (!function)
        dlerror();
    dlclose(handle);
    return function;
}

static uintptr_t entry(const ms_object *object, ElfW(Sxword) tag) {
    for (const ElfW(Dyn) *d = object->dynamic; d && d->d_tag != DT_NULL; d++)
        if (d->d_tag == tag)
            return d->d_un.d_val;
    return 0;
}

/* The loader adds the base to these entries in most objects, but not in all. */
static const void *table(const ms_object *object, ElfW(Sxword) tag) {
    uintptr_t value = entry(object, tag);
    return (const void *)(value && value < object->base ? value + object->base : value);
}

static void *function_at(const ms_object *object, uint32_t index, const char *name) {
    const ElfW(Sym) *symbol = (const ElfW(Sym) *)table(object, DT_SYMTAB) + index;
    const char *strings = table(object, DT_STRTAB);
    bool found = symbol->st_shndx != SHN_UNDEF && strcmp(strings + symbol->st_name, name) == 0;
    return found ? (void *)(object->base + symbol->st_value) : NULL;
}

void *ms_object_function(const ms_object *object, const char *name) {
    void *function = NULL;
    const uint32_t *gnu = table(object, DT_GNU_HASH), *plain = table(object, DT_HASH);
    if (!gnu) { /* the older table's second word counts the symbols */
        for (uint32_t i = 0; plain && i < plain[1] && !function; i++)
            function = function_at(object, i, name);
        return function;
    }

    uint32_t hash = 5381, bucket_count = gnu[0], first = gnu[1];
    for (const char *c = name; *c; c++)
        hash = hash * 33 + (unsigned char)*c;
    const uint32_t *buckets = gnu + 4 + 2 * (size_t)gnu[2], *chain = buckets + bucket_count;
    for (uint32_t i = bucket_count ? buckets[hash % bucket_count] : 0; i && !function; i++) {
        function = function_at(object, i, name);
        if (chain[i - first] & 1)
            break;
    }
    return function;
}

static bool is_slot(const ElfW(Rela) * relocation) {
    unsigned type = ELF64_R_TYPE(relocation->r_info);
#if defined(__x86_64__)
    return type == R_X86_64_JUMP_SLOT || type == R_X86_64_GLOB_DAT;
#elif defined(__aarch64__)
    return type == R_AARCH64_JUMP_SLOT || type == R_AARCH64_GLOB_DAT;
#else
#error "modster runs on x86-64 and AArch64"
#endif
}

static bool is_projs_name(const char *name) {
    return (name[0] == 'p' && strncmp(name, "proj_", 5) == 0) ||
           (name[0] == 'i' && strncmp(name, "internal_proj_", 14) == 0);
}

/*
 * Reading every slot of a GDAL program's hundred libraries would slow its start by a tenth. The
 * names that an object imports are far fewer, and come before those that its GNU hash table holds.
 */
static bool may_call_proj(const ms_object *object) {
    const uint32_t *gnu = table(object, DT_GNU_HASH);
    if (!gnu || !*object->path || ms_object_function(object, "proj_create") ||
        ms_object_function(object, "internal_proj_create"))
        return true;
    const ElfW(Sym) *symbols = table(object, DT_SYMTAB);
    const char *strings = table(object, DT_STRTAB);
    for (uint32_t i = 1; i < gnu[1]; i++)
        if (is_projs_name(strings + symbols[i].st_name))
            return true;
    return gnu[1] <= 1; /* as in an object that exports nothing */
}

bool ms_object_next_slot(const ms_object *object, ms_slot *slot) {
    if (slot->cursor == 0 && !may_call_proj(object))
        return false;
    const ElfW(Rela) *calls = table(object, DT_JMPREL), *others = table(object, DT_RELA);
    size_t call_count = entry(object, DT_PLTRELSZ) / sizeof *calls;
    size_t relative = entry(object, DT_RELACOUNT); /* which come first, and have no names */
    size_t count = call_count + entry(object, DT_RELASZ) / sizeof *others - relative;
    const ElfW(Sym) *symbols = table(object, DT_SYMTAB);
    const char *strings = table(object, DT_STRTAB);

    while (slot->cursor < count) {
        size_t i = slot->cursor++;
        const ElfW(Rela) *relocation =
            i < call_count ? &calls[i] : &others[relative + i - call_count];
        if (!is_slot(relocation))
            continue;
        slot->name = strings + symbols[ELF64_R_SYM(relocation->r_info)].st_name;
        slot->address = (uintptr_t *)(object->base + relocation->r_offset);
        if (is_projs_name(slot->name))
            return true;
    }
    return false;
}
