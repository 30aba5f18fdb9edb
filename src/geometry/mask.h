/* A region as a square grid of nodes in the plane, each in or out. */
#ifndef MS_MASK_H
#define MS_MASK_H

#include "geometry/inside.h"

typedef struct ms_mask {
    int size;       /* nodes along a side */
    double spacing; /* the grid is centred on the origin */
    unsigned char *in;
} ms_mask;

/* All out. `in` is null if memory ran out; free it with free(). */
ms_mask ms_mask_create(int size, double radius);

/* The coordinate of a row or column. */
static inline double ms_mask_place(const ms_mask *mask, int index) {
    return (index - (mask->size - 1) / 2.0) * mask->spacing;
}

void ms_mask_paint_polygons(ms_mask *mask, ms_inside *polygons);
void ms_mask_paint_disc(ms_mask *mask, double x, double y, double radius);

/* Whether the nearest node is in. */
bool ms_mask_holds(const ms_mask *mask, double x, double y);

/* Whether the nodes two steps away on all sides are in. */
bool ms_mask_surrounds(const ms_mask *mask, double x, double y);

#endif
