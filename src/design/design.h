/* A whole design: the map that was asked for, its rivals, and how it behaves just outside. */
#ifndef MS_DESIGN_DESIGN_H
#define MS_DESIGN_DESIGN_H

#include "design/fitted_map.h"

typedef struct ms_design {
    ms_fitted_map chosen;
    ms_fitted_map classical[MS_CLASSICAL_FAMILIES];
    ms_fitted_map polynomial; /* only beside a standard map */
    struct {
        double distance, error; /* the error if the chosen map is used this much further out */
    } outside[2];
    bool steep; /* the error has more than doubled at outside[0] */
} ms_design;

/* Free it even if this fails. */
modster_status ms_design_create(ms_task *task, ms_design *design);
void ms_design_free(ms_design *design);

#endif
