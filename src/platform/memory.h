/* What the allocator can do beyond malloc() and free(). */
#ifndef MS_PLATFORM_MEMORY_H
#define MS_PLATFORM_MEMORY_H

/* Gives freed memory back to the system. */
void ms_trim_memory(void);

#endif
