/* What a plot shows: one CRS or more, on one region, and their distortion there. */
#ifndef MS_PLOT_SUBJECT_H
#define MS_PLOT_SUBJECT_H

#include "measure/crs_distortion.h"
#include "measure/places.h"
#include "plot/default_region.h"
#include "plot/footprint.h"

enum { MS_MAX_PLOTTED = 6 };

struct ms_subject;
struct ms_panel;

/* Several maps that share out the region, as the zones of a system do. */
typedef struct ms_patchwork {
    const char *name;
    const void *data;
    /* As ms_distortion_at(). */
    modster_status (*distortion_at)(const void *data, const struct ms_subject *subject,
                                    size_t count, const double *lon, const double *lat,
                                    double *distortion);
    void (*draw)(const void *data, struct ms_panel *panel); /* in place of the region's outline */
} ms_patchwork;

typedef struct ms_plotted {
    const ms_patchwork *patchwork; /* if there is one, the CRS serves only to lay it out */
    const modster_crs *crs;
    ms_projector *projector;
    modster_crs *opened; /* the CRS again, if it is not the caller's */
    bool measured;
    ms_distortion summary;
} ms_plotted;

typedef struct ms_subject {
    const modster_settings *settings;
    const modster_region *region;
    modster_region *made; /* the region again, if it is not the caller's */
    ms_framing framing;
    ms_margin margin;
    ms_footprint footprint;
    bool on_ground;
    ms_band band;
    ms_ranked_places places;       /* to be named, as far as there is room */
    ms_ranked_places check_points; /* of a sheet, which owns them */
    int count;                     /* the caller's CRS, then "beside", then each of "against" */
    int panels;                    /* how many of those get a map: 1 or 2 */
    ms_plotted plotted[MS_MAX_PLOTTED];
} ms_subject;

/* The region may be null. Close the subject even after a failure. */
modster_status ms_subject_open(const modster_crs *crs, const modster_region *region,
                               const modster_settings *settings, ms_subject *subject);

/* Adds the CRSs that the settings compare it with. */
modster_status ms_subject_add_rivals(ms_subject *subject);

/*
 * Sums up each panel's map as the reports do, and finds the places. One that cannot show the whole
 * region, or whose region is too large to sample, is left unmeasured, which is no failure.
 */
modster_status ms_subject_measure(ms_subject *subject);

/* Gives an open subject a panel of a patchwork, which it borrows, in place of its CRS's. */
modster_status ms_subject_add_patchwork(ms_subject *subject, const ms_patchwork *patchwork,
                                        const ms_distortion *summary);

/* Whether the distortion is left out beyond the region's edge. */
static inline bool ms_shows_region_alone(const ms_subject *subject) {
    return subject->on_ground || subject->plotted[0].patchwork;
}

/* The band is for surveyors, so it is left out of a plain plot on the ellipsoid. */
static inline bool ms_shows_band(const ms_subject *subject) {
    return subject->on_ground || subject->band.asked || subject->places.count > 0;
}

void ms_subject_close(ms_subject *subject);

/*
 * The scale less 1, on the ground if the region has heights. Where the scale varies with direction,
 * it is the extreme that is further from 1. It is NaN where a latitude is, or the map or the
 * terrain has no value. It reports progress, and fails only if it is cancelled.
 */
modster_status ms_distortion_at(const ms_subject *subject, const ms_plotted *plotted, size_t count,
                                const double *lon, const double *lat, double *distortion);

/* Whether the scale is the same in all directions, at most places of the region. */
bool ms_looks_conformal(const ms_subject *subject, const ms_plotted *plotted);

#endif
