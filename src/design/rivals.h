#ifndef MS_RIVALS_H
#define MS_RIVALS_H

#include "region/samples.h"

#include <modster/design.h>

/* Finds the best stereographic, Lambert conformal conic and transverse Mercator for the samples. */
modster_status ms_find_rivals(const ms_datum *datum, const ms_chart *chart, const ms_samples *all,
                              modster_criterion criterion, modster_rival rivals[3]);

#endif
