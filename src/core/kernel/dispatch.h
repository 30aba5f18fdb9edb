/* Picking the kernel for this processor. */
#ifndef MS_CORE_KERNEL_DISPATCH_H
#define MS_CORE_KERNEL_DISPATCH_H

#include "core/kernel/kernel.h"

/* Null, with the message set, if MODSTER_KERNEL asks for one that cannot run. */
const ms_kernel *ms_kernel_in_use(void);

#endif
