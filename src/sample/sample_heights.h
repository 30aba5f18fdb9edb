/* Gives every sample its height, and adds the terrain's summits and hollows. */
#ifndef MS_SAMPLE_SAMPLE_HEIGHTS_H
#define MS_SAMPLE_SAMPLE_HEIGHTS_H

#include "sample/sampler.h"

modster_status ms_sample_heights(ms_sampler *s);

#endif
