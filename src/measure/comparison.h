/* The existing CRSs beside which a map is set: those of --against, and the best in the database. */
#ifndef MS_COMPARISON_H
#define MS_COMPARISON_H

#include "measure/distortion.h"

#include <modster/crs.h>

typedef struct ms_compared {
    char *crs;        /* as it was given, or the database's code, such as "EPSG:2193" */
    char *label;      /* its code and name, or else its projection's name */
    char *definition; /* a PROJ string */
    bool possible;    /* false if it cannot show the whole region; then there is no distortion */
    bool leaves_area; /* the region leaves its area of use */
    ms_distortion distortion;
} ms_compared;

/* Fills a row of zeros with the names alone. */
modster_status ms_compared_name(const modster_crs *crs, const char *given, ms_compared *row);

/*
 * Fills a row of zeros, and warns if the region leaves the CRS's area of use or cannot be put on
 * its datum. Fails as ms_measure_samples() does. Free the row even then.
 */
modster_status ms_compare_crs(const modster_crs *crs, const char *given,
                              const ms_sampling *sampling, double band,
                              const modster_settings *settings, ms_compared *row);
void ms_compared_free(ms_compared *row);

/* Start from zeros, and free it whatever fails. */
typedef struct ms_comparison {
    size_t count;
    ms_compared *against;
    ms_compared existing; /* its `crs` is null if none was sought or found */
} ms_comparison;

/* Those of --against, and then at index `count` the best in the database. */
static inline const ms_compared *ms_compared_at(const ms_comparison *comparison, size_t index) {
    return index < comparison->count ? &comparison->against[index] : &comparison->existing;
}

/* Measures each CRS of the setting "against". It is quick to fail, so call it before long work. */
modster_status ms_compare_against(const ms_sampling *sampling, double band,
                                  const modster_settings *settings, ms_comparison *comparison);

void ms_comparison_free(ms_comparison *comparison);

#endif
