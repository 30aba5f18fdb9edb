/* The distortion of any CRS over a set of samples. */
#ifndef MS_MEASURE_CRS_DISTORTION_H
#define MS_MEASURE_CRS_DISTORTION_H

#include "measure/distortion.h"
#include "measure/projector.h"

/*
 * The projector is that of the CRS. Fails with MODSTER_BAD_CRS, and says where, if the
 * CRS cannot show a sample.
 */
modster_status ms_measure_samples(const modster_crs *crs, ms_projector *projector,
                                  const ms_samples *samples, double band,
                                  const modster_settings *settings, ms_distortion *distortion);

/* The same, on all of a region's samples. */
modster_status ms_measure_crs(const modster_crs *crs, const ms_sampling *sampling, double band,
                              const modster_settings *settings, ms_distortion *distortion);

#endif
