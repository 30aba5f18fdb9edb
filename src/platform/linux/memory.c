#include "platform/memory.h"

#include <malloc.h>

void ms_trim_memory(void) {
    malloc_trim(0);
}
