/* The attribute that says how much each feature matters. */
#ifndef MS_INPUT_WEIGHT_FIELD_H
#define MS_INPUT_WEIGHT_FIELD_H

#include "input/source.h"

typedef struct ms_weight_field {
    int index; /* -1 if each feature counts as 1 */
    const ms_source *source;
    size_t empty; /* features with no value */
} ms_weight_field;

/* The one that the request names; else one with a name such as "population". */
modster_status ms_find_weight_field(const ms_read_request *request, const ms_source *source,
                                    OGRLayerH layer, ms_shapes *shapes, ms_weight_field *field);

/* Sets the weight of the shapes' next feature. */
modster_status ms_add_weight(ms_weight_field *field, OGRFeatureH feature, ms_shapes *shapes);

#endif
