/* The features of a source's layers, and their geometry as paths. */
#ifndef MS_INPUT_FEATURES_H
#define MS_INPUT_FEATURES_H

#include "input/source.h"

/* Calls the reader for the layer that the request chose, or for each that the source makes one of.
 */
typedef modster_status ms_layer_reader(OGRLayerH layer, void *data);
modster_status ms_each_layer(const ms_source *source, ms_layer_reader *reader, void *data);

/* The same for the features that meet the request's condition, but for those in paper space. */
typedef modster_status ms_feature_reader(OGRFeatureH feature, void *data);
modster_status ms_each_feature(const ms_source *source, OGRLayerH layer, ms_feature_reader *reader,
                               void *data);

/* Adds one of a feature's geometries. In a drawing, a line that is closed is a boundary. */
void ms_add_geometry(const ms_source *source, OGRFeatureH feature, int column, ms_paths *paths);

#endif
