/* The scale (26-5) of a modified-stereographic map over a set of samples, as ln k. */
#ifndef MS_POLYNOMIAL_SCALE_H
#define MS_POLYNOMIAL_SCALE_H

#include "core/complex_math.h"
#include "sample/samples.h"

/* The samples' places z on the base map of params, and the base map's ln k there. */
modster_status ms_base_plane(const modster_params *params, const ms_samples *samples,
                             double complex *z, double *ln_k);

/* It takes no notice of folds. */
modster_status ms_polynomial_scales(const modster_params *params, const ms_samples *samples,
                                    double *ln_k);

#endif
