/* The features of one layer. */
#ifndef MS_INPUT_FEATURES_H
#define MS_INPUT_FEATURES_H

#include "input/source.h"

/*
 * Adds them to the shapes, and sets *srs to the CRS of the geometry column that it took, which the
 * layer owns.
 */
modster_status ms_read_features(const ms_read_request *request, const ms_source *source,
                                OGRLayerH layer, ms_shapes *shapes, OGRSpatialReferenceH *srs);

#endif
