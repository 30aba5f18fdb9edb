/* Growing and sorting arrays. */
#ifndef MS_MEMORY_H
#define MS_MEMORY_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Makes room for one more item in an array that only this function has grown. */
static inline bool ms_grow(void *pointer_to_items, size_t count, size_t item_size) {
    enum { LEAST = 16 };
    if (count > 0 && (count < LEAST || (count & (count - 1)) != 0))
        return true; /* the capacity is the next power of two */
    void *items;
    memcpy(&items, pointer_to_items, sizeof items);
    items = realloc(items, (count ? 2 * count : LEAST) * item_size);
    if (items)
        memcpy(pointer_to_items, &items, sizeof items);
    return items != NULL;
}

#define MS_GROW(items, count) ms_grow(&(items), count, sizeof *(items))

static inline int ms_by_value(const void *left, const void *right) {
    const double *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

static inline void ms_sort_numbers(double *numbers, size_t count) {
    qsort(numbers, count, sizeof *numbers, ms_by_value);
}

#endif
