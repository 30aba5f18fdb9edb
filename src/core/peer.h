/* Another implementation of a map, whose answers ours must match. */
#ifndef MS_PEER_H
#define MS_PEER_H

#include <stdbool.h>

typedef struct ms_pair {
    double x, y;
} ms_pair;

/* Between radians from the central meridian, and units of a. `at` is null if there is no peer. */
typedef struct ms_peer {
    ms_pair (*at)(void *data, bool inverse, ms_pair point);
    void *data;
} ms_peer;

/* A coordinate below this, in those units, is 0 but for rounding. */
#define MS_NOISE 4e-15

#endif
