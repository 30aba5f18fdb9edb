/* Sets of the numbers from 0, which can be joined. Each is known by its least member. */
#ifndef MS_ZONES_DISJOINT_SETS_H
#define MS_ZONES_DISJOINT_SETS_H

#include <stdbool.h>
#include <stdlib.h>

/* Each number is alone at first. Free the result with free(); it is null if memory ran out. */
static inline int *ms_sets_create(int count) {
    int *parent = malloc((size_t)count * sizeof *parent);
    for (int i = 0; parent && i < count; i++)
        parent[i] = i;
    return parent;
}

static inline int ms_set_of(int *parent, int member) {
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

/* Returns false if the two were in one set already. */
static inline bool ms_sets_join(int *parent, int a, int b) {
    a = ms_set_of(parent, a);
    b = ms_set_of(parent, b);
    parent[a < b ? b : a] = a < b ? a : b;
    return a != b;
}

#endif
