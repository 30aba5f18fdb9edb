/* A layer's attributes: those that weigh and name its features, and any that were asked for. */
#ifndef MS_INPUT_ATTRIBUTES_H
#define MS_INPUT_ATTRIBUTES_H

#include "input/source.h"

/* The index of the attribute that best serves for MS_NAME or MS_DESCRIPTION; or -1. */
int ms_find_label_field(const ms_source *source, OGRLayerH layer, ms_role role);

/* Fails, and lists the attributes, if there is none of that name. "?name" gives -1 instead. */
modster_status ms_find_field(const ms_source *source, OGRLayerH layer, const char *name,
                             int *index);

/* The one that the request names; else one with a name such as "population"; else -1. */
modster_status ms_find_weight_field(const ms_source *source, OGRLayerH layer, int *index);

/* *weight is NaN if the feature has none. */
modster_status ms_read_weight(const ms_source *source, OGRFeatureH feature, int index,
                              double *weight);

/* A copy as ms_rename() makes it; null if the attribute is empty, or the index is -1. */
char *ms_field_text(OGRFeatureH feature, int index);

const char *ms_field_name(OGRLayerH layer, int index);

#endif
