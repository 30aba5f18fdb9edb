/* A whole design: the polynomial, its standard rivals, and what is said of each. */
#ifndef MS_DESIGN_H
#define MS_DESIGN_H

#include "design/choose_order.h"
#include "design/standard/standard_map.h"
#include "measure/distortion.h"

typedef struct ms_fitted_map {
    char *definition; /* a whole PROJ string; null if no such map can show the region */
    ms_distortion distortion;
} ms_fitted_map;

typedef struct ms_design {
    modster_params params; /* of the polynomial, in metres */
    double radius;         /* its +radius; HUGE_VAL if it has none */
    ms_order_reason reason;
    bool restrained;
    ms_fitted_map fitted[MS_MOD_STER + 1]; /* the best of each family */

    /* For a standard family: its best map, in round figures. */
    ms_standard_map standard;
    ms_fitted_map rounded;

    struct {
        double distance, error; /* the error if the chosen map is used this much further out */
    } outside[2];
    bool steep; /* the error has more than doubled at outside[0] */
} ms_design;

/* Free it even if this fails. */
modster_status ms_design_create(const ms_task *task, ms_design *design);
void ms_design_free(ms_design *design);

/* The map that was asked for. */
static inline const ms_fitted_map *ms_chosen_map(const ms_design *design) {
    return design->rounded.definition ? &design->rounded : &design->fitted[MS_MOD_STER];
}

#endif
