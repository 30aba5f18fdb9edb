/* What the allocator can tell or do beyond malloc() and free(). */
#ifndef MS_PLATFORM_MEMORY_H
#define MS_PLATFORM_MEMORY_H

#include <stddef.h>

/* At least as many bytes as were asked of malloc() for this block; 0 for null. */
size_t ms_allocated_size(void *block);

/* Gives freed memory back to the system. */
void ms_trim_memory(void);

#endif
