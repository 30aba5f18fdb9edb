/* The weighted places that lie in a region or its margin, as samples. */
#ifndef MS_SAMPLE_SAMPLE_PLACES_H
#define MS_SAMPLE_SAMPLE_PLACES_H

#include "sample/sampler.h"

modster_status ms_sample_places(ms_sampler *s);

#endif
