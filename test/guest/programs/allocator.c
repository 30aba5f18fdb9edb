/* Prints two points, in a program whose own allocator has only the functions that glibc demands. */
#include <proj.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Alignas(64) char heap[1 << 28];
static size_t used;

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */
void *aligned_alloc(size_t alignment, size_t size) {
    size_t start = (used + sizeof size + alignment - 1) / alignment * alignment;
    if (start + size > sizeof heap)
        return NULL;
    used = start + size;
    memcpy(heap + start - sizeof size, &size, sizeof size);
    return heap + start;
}

void *malloc(size_t size) {
    return aligned_alloc(16, size);
}

void free(void *block) {
    (void)block;
}

void *calloc(size_t count, size_t size) {
    return aligned_alloc(16, count * size);
}

void *realloc(void *block, size_t size) {
    size_t old = 0;
    if (block)
        memcpy(&old, (char *)block - sizeof old, sizeof old);
    void *moved = aligned_alloc(16, size);
    return moved && block ? memcpy(moved, block, old < size ? old : size) : moved;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        PJ *pj = proj_create_crs_to_crs(NULL, "OGC:CRS84", argv[i], NULL);
        for (int latitude = 70; latitude >= -90; latitude -= 160) {
            PJ_COORD point = proj_trans(pj, PJ_FWD, proj_coord(0, latitude, 0, 0));
            printf("%.9g %.9g\n", point.xy.x, point.xy.y);
        }
        proj_destroy(pj);
    }
}
