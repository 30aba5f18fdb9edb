/* The picture of a map. */
#ifndef MS_PLOT_PICTURE_H
#define MS_PLOT_PICTURE_H

#include <modster/design.h>

typedef struct subject {
    const char *title; /* may be null */
    const modster_params *params;
    const modster_map *map;
    const modster_region *region; /* what to frame; if it is null, */
    double radius;                /* this distance about the centre is framed */
    bool outlined;                /* whether the region is drawn too */
} subject;

modster_status picture_draw(const subject *s, const char *path);

#endif
