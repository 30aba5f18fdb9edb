/* Trying an export in stock PROJ, both ways, against the map. */
#ifndef MS_TRIAL_H
#define MS_TRIAL_H

#include "export/area.h"

/*
 * Operations in which stere is stock's own, though the module is loaded; null if PROJ refuses. Both
 * take longitude from Greenwich and then latitude, in degrees. The second goes to a projected CRS
 * from its own figure, with no datum shift.
 */
PJ *ms_stock_operation(const modster_crs *crs, const char *pipeline);
PJ *ms_stock_projection(const modster_crs *crs, const PJ *projected);

/* The same from a geographic CRS. It puts the easting first, where the CRS has north and east. */
PJ *ms_stock_from(const modster_crs *crs, const char *geographic, const PJ *projected);

/* How an operation gives its positions, and takes its latitudes. */
typedef struct ms_convention {
    double to_meter;
    const char *axis; /* as +axis */
    bool planetocentric;
} ms_convention;

/* The CRS's own, but with the easting first where it has north and then east. */
ms_convention ms_gis_convention(const modster_crs *crs);

typedef struct ms_trial {
    double tolerance;      /* in metres */
    size_t needed, missed; /* points that it must give, and those of them that it refuses */
    size_t spared;         /* points that are only welcome, and that it refuses */
    size_t wrong;          /* points that it misplaces, or places though the map refuses them */
    double worst;          /* the greatest error, in metres; HUGE_VAL for the second kind */
    const ms_checkpoint *example; /* the most wrong, or else one that was missed */
} ms_trial;

/* A point is misplaced if it is further out than the area's tolerance. */
ms_trial ms_try(const modster_crs *crs, const ms_area *area, PJ *operation,
                ms_convention convention);

/* What went amiss, as a clause such as "it refuses 10, 50". Free it; null if memory ran out. */
char *ms_trial_fault(const ms_trial *trial);

/* Fails with MODSTER_NO_SOLUTION, that clause, and then the remedy. */
modster_status ms_refuse_trial(const ms_trial *trial, const char *remedy);

#endif
