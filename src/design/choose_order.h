/* The polynomial for a task, of the order that its request calls for. */
#ifndef MS_CHOOSE_ORDER_H
#define MS_CHOOSE_ORDER_H

#include "design/optimise.h"

/* Why the order is what it is. */
typedef enum ms_order_reason {
    MS_AS_ASKED,
    MS_NO_GAIN,    /* higher orders gain less than MS_LEAST_GAIN */
    MS_FOLDED,     /* the order asked for put a fold in the region */
    MS_FEW_POINTS, /* the region cannot tell a higher order's coefficients apart */
    MS_WITHIN      /* it is the lowest that meets the request's limit */
} ms_order_reason;

#define MS_LEAST_GAIN 0.5e-6

/*
 * Fails with MODSTER_NO_SOLUTION if no map works, or if none meets the request's limit. If none
 * keeps within the cap, it gives the one that comes nearest.
 */
modster_status ms_choose_order(const ms_task *task, ms_candidate *chosen, ms_order_reason *reason);

#endif
