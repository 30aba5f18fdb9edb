/* Any of our maps in stock's operations: the base map on a globe of radius 1, then horner. */
#include "cli/cli.h"
#include "cli/export.h"
#include "core/angle.h"

#include <stdio.h>
#include <string.h>

static void print_centre(const modster_crs *c, const char *name) {
    const modster_params *p = &c->operation.params;
    printf(" +step +proj=%s +lon_0=%.15g", name,
           (p->lon_0 + c->operation.prime_meridian) / MS_DEGREE);
    if (p->base != MODSTER_BASE_MERC)
        printf(" +lat_0=%.15g", p->lat_0 / MS_DEGREE);
}

static void print_base(const modster_crs *c) {
    static const char *const names[] = {"stere", "merc", "gstmerc"};
    const modster_params *p = &c->operation.params;
    modster_params unit = modster_params_default();
    unit.es = p->es;
    unit.base = p->base;
    unit.lat_0 = p->lat_0;
    unit.order = 1;
    unit.A[1] = 1;
    modster_map *base;
    cli_check(modster_map_create(&unit, &base));

    print_centre(c, names[p->base]);
    printf(" +a=1 +es=%.17g", p->es);
    double first, second;
    if (p->base == MODSTER_BASE_STERE) { /* stock's has the factor of (21-27); (26-18) has not */
        modster_factors(base, 0, p->lat_0, &first, &second);
        printf(" +k_0=%.17g", first);
    } else if (p->base == MODSTER_BASE_MERC) { /* stock's starts from the equator */
        modster_forward(base, 0, 0, &first, &second);
        printf(" +y_0=%.17g", second);
    }
    modster_map_destroy(base);
}

/* horner takes north for the real part, so the axes are swapped around it. */
static void print_polynomial(const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    double unit = c->operation.to_meter, factor = p->a * p->k_0 / unit;
    printf(" +step +proj=axisswap +order=2,1 +step +proj=horner +deg=%d +range=1e30"
           " +inv_tolerance=1e-12 +fwd_origin=0,0 +fwd_c=%.17g,%.17g",
           p->order, p->x_0 / unit, p->y_0 / unit);
    for (int j = 1; j <= p->order; j++)
        printf(",%.17g,%.17g", factor * p->A[j], factor * p->B[j]);
    printf(" +step +proj=axisswap +order=2,1");
}

void export_pipeline(const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    printf("+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad");
    if (p->order > 0) {
        print_base(c);
        print_polynomial(c);
    } else {
        print_centre(c, "stere");
        printf(" +a=%.15g +es=%.17g +k_0=%.17g +x_0=%.15g +y_0=%.15g", p->a, p->es, p->k_0, p->x_0,
               p->y_0);
        if (c->operation.to_meter != 1)
            printf(" +to_meter=%.17g +vto_meter=1", c->operation.to_meter);
    }
    if (strcmp(c->operation.axis, "enu") != 0)
        printf(" +step +proj=axisswap +axis=%s", c->operation.axis);
    putchar('\n');
}
