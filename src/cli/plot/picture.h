/* The picture of a map. These functions end the program on failure, and leave no partial file. */
#ifndef CLI_PLOT_PICTURE_H
#define CLI_PLOT_PICTURE_H

#include <modster/design.h>

typedef struct subject {
    const char *title; /* may be null */
    const modster_params *params;
    const modster_map *map;
    const modster_region *region; /* what to frame; if it is null, */
    double radius;                /* this distance about the centre is framed */
    bool outlined;                /* whether the region is drawn too */
} subject;

/* Checks what can be checked before any work is done. */
void picture_check_path(const char *path);

void picture_draw(const subject *s, const char *path);

#endif
