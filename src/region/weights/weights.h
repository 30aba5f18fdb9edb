/* The places that matter more, as weighted points. */
#ifndef MS_WEIGHTS_H
#define MS_WEIGHTS_H

#include "geometry/point_set.h"
#include "terrain/vicinity.h"

typedef struct ms_weights {
    char *source, *field; /* for the report; the field is null if there is none */
    bool is_density;      /* then the weights are its values times square kilometres */
    size_t feature_count; /* of those with any weight, wherever they lie */
    ms_point_set places;  /* in the order of their features; none has a weight of 0 */
    char **names;         /* of each feature, and null where one has none */
    size_t name_count;    /* 0 for a density */
} ms_weights;

/* As the settings describe. Call it inside an ms_gdal_scope, and destroy them even if it fails. */
modster_status ms_weights_open(const ms_vicinity *around, ms_weights **opened);

/* Takes null too. */
void ms_weights_destroy(ms_weights *weights);

#endif
