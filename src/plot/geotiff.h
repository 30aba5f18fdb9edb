#ifndef MS_PLOT_GEOTIFF_H
#define MS_PLOT_GEOTIFF_H

#include "output/output.h"
#include "plot/subject.h"

/* Writes the first map's distortion in ppm, with no data outside the region and its margin. */
modster_status ms_plot_geotiff(const ms_subject *subject, ms_output *output);

#endif
