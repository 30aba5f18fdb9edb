/* A map's position, scale and convergence at the points that were asked for. */
#ifndef MS_DESCRIBE_POINTS_H
#define MS_DESCRIBE_POINTS_H

#include "crs/crs.h"
#include "report/report.h"

/* The keys "points" and "failed_points", and the table of points. */
modster_status ms_write_points(modster_report *report, const modster_crs *crs,
                               const modster_settings *settings);

#endif
