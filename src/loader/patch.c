#include "loader/patch.h"

#include "loader/page.h"

#include <string.h>

const char *ms_patch_slot(const ms_object *object, uintptr_t *slot, uintptr_t target) {
    unsigned usual;
    if (!ms_page_open(object, (uintptr_t)slot, &usual))
        return "the system forbids changing its table of calls";
    __atomic_store_n(slot, target, __ATOMIC_RELEASE);
    ms_page_close((uintptr_t)slot, usual);
    return NULL;
}

/*
 * For each processor: where the address-loading instruction is, a far jump that loads its target
 * from offset 8, and a near jump over that instruction alone, which no thread can be half through.
 */
#if defined(__x86_64__)

static const uintptr_t REACH = 1UL << 30;
static const unsigned char FAR_JUMP[8] = {0xff, 0x25, 2}; /* jmp [rip + 2] */

static uintptr_t find_load(uintptr_t function) {
    const unsigned char *code = (const unsigned char *)function;
    if (memcmp(code, "\xf3\x0f\x1e\xfa", 4) == 0) /* endbr64 */
        code += 4;
    bool known = memcmp(code, "\x48\x8d\x05", 3) == 0 && code[7] == 0xc3; /* lea rax, ...; ret */
    /* The store is atomic only within one cache line. */
    return known && (uintptr_t)code % 64 <= 56 ? (uintptr_t)code : 0;
}

static void write_jump(uintptr_t at, uintptr_t to) {
    uint64_t code = 0xc3cccc00000000e9 | (uint64_t)(uint32_t)(to - (at + 5)) << 8; /* jmp rel32 */
    __asm__ volatile("movq %1, (%0)" : : "r"(at), "r"(code) : "memory");
}

#else

static const uintptr_t REACH = 1UL << 26;
static const uint32_t FAR_JUMP[2] = {0x58000050, 0xd61f0200}; /* ldr x16, .+8; br x16 */

static uintptr_t find_load(uintptr_t function) {
    const uint32_t *code = (const uint32_t *)function;
    if (code[0] == 0xd503245f) /* bti c */
        code++;
    /* adrp x0, ...; add x0, x0, ...; ret */
    bool known = (code[0] & 0x9f00001f) == 0x90000000 && (code[1] & 0xffc003ff) == 0x91000000 &&
                 code[2] == 0xd65f03c0;
    return known ? (uintptr_t)code : 0;
}

static void write_jump(uintptr_t at, uintptr_t to) {
    uint32_t branch = 0x14000000 | ((uint32_t)((to - at) >> 2) & 0x03ffffff);
    __atomic_store_n((uint32_t *)at, branch, __ATOMIC_RELEASE);
    __builtin___clear_cache((char *)at, (char *)at + sizeof branch);
}

#endif

static bool in_reach(uintptr_t a, uintptr_t b) {
    return (a > b ? a - b : b - a) < REACH;
}

/* A page of code near `at` that jumps on to the target; 0 if there is none to be had. */
static uintptr_t make_relay(uintptr_t at, uintptr_t target) {
    uintptr_t code[2] = {0, target};
    memcpy(code, FAR_JUMP, sizeof FAR_JUMP);
    const uintptr_t stride = REACH / 256;
    for (uintptr_t hint = ((at > REACH ? at - REACH : 0) + 2 * stride) & ~(stride - 1);
         in_reach(hint, at); hint += stride) {
        uintptr_t page = ms_page_create(hint, code, sizeof code);
        if (page && in_reach(page, at))
            return page;
        if (page)
            ms_page_destroy(page);
    }
    return 0;
}

const char *ms_patch_function(const ms_object *object, uintptr_t function, uintptr_t target) {
    uintptr_t at = find_load(function);
    if (!at)
        return "it calls proj_list_operations directly, and that function's code is not of the "
               "known form";
    unsigned usual;
    if (!ms_page_open(object, at, &usual))
        return "it calls proj_list_operations directly, and the system forbids changing code";
    uintptr_t to = in_reach(at, target) ? target : make_relay(at, target);
    if (to)
        write_jump(at, to);
    ms_page_close(at, usual);
    return to ? NULL : "it calls proj_list_operations directly, and no memory near it is free";
}
