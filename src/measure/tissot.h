/* What a map does to a small circle on its datum's ellipsoid, or on the real one under that. */
#ifndef MS_TISSOT_H
#define MS_TISSOT_H

#include "crs/crs.h"

typedef struct ms_tissot {
    double least, greatest;    /* the semi-axes of Tissot's ellipse */
    double meridian, parallel; /* the scales h and k */
    double convergence;        /* from true north clockwise to grid north, in radians */
} ms_tissot;

/*
 * At a point of the CRS's own datum, in radians, with longitude from Greenwich. Returns false, with
 * NaN throughout, if the map does not show the point or has no finite scale there.
 */
bool ms_tissot_at(const modster_crs *crs, double lon, double lat, ms_tissot *tissot);

/* The radii of curvature N and M, across and along the meridian. */
void ms_radii(double a, double es, double lat, double *across, double *along);

/* The greatest change of any angle, in radians: Snyder's (4-1). */
double ms_angular_error(double least, double greatest);

#endif
