/* Drawing lots in a way that every run repeats. */
#ifndef MS_SUPPORT_LOT_H
#define MS_SUPPORT_LOT_H

#include <stddef.h>
#include <stdint.h>

/* From 0 to 1. The multiples of the golden ratio spread evenly, and do not follow a grid's rows. */
static inline double ms_lot(size_t index) {
    return (uint32_t)(index * 2654435769U) / 0x1p32;
}

#endif
