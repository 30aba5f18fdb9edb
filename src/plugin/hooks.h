#ifndef MS_HOOKS_H
#define MS_HOOKS_H

#include <stdint.h>

/* The function that should take the calls to this function of PROJ's, or 0. */
uintptr_t ms_hook(const char *name);

#endif
