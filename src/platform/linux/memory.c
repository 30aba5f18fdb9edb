#include "platform/memory.h"

#include <malloc.h>

size_t ms_allocated_size(void *block) {
    return malloc_usable_size(block);
}

void ms_trim_memory(void) {
    malloc_trim(0);
}
