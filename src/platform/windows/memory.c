#include "platform/memory.h"

/* The heap gives large blocks back as soon as they are freed. */
void ms_trim_memory(void) {}
