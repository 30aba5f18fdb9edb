/* Any of our maps in stock's operations: the base map on a globe of radius 1, then horner. */
#include "core/angle.h"
#include "export/forms.h"

#include <string.h>

static void add_centre(ms_buffer *text, const modster_crs *c, const char *name) {
    const modster_params *p = &c->operation.params;
    ms_buffer_add(text, " +step +proj=%s +lon_0=%.15g", name,
                  (p->lon_0 + c->operation.prime_meridian) / MS_DEGREE);
    if (p->base != MODSTER_BASE_MERC)
        ms_buffer_add(text, " +lat_0=%.15g", p->lat_0 / MS_DEGREE);
}

static modster_status add_base(ms_buffer *text, const modster_crs *c) {
    static const char *const names[] = {"stere", "merc", "gstmerc"};
    const modster_params *p = &c->operation.params;
    modster_params unit = modster_params_default();
    unit.es = p->es;
    unit.base = p->base;
    unit.lat_0 = p->lat_0;
    unit.order = 1;
    unit.A[1] = 1;
    modster_map *base;
    modster_status status = modster_map_create(&unit, &base);
    if (status != MODSTER_OK)
        return status;

    add_centre(text, c, names[p->base]);
    ms_buffer_add(text, " +a=1 +es=%.17g", p->es);
    double first, second;
    if (p->base == MODSTER_BASE_STERE) { /* stock's has the factor of (21-27); (26-18) has not */
        modster_factors(base, 0, p->lat_0, &first, &second);
        ms_buffer_add(text, " +k_0=%.17g", first);
    } else if (p->base == MODSTER_BASE_MERC) { /* stock's starts from the equator */
        modster_forward(base, 0, 0, &first, &second);
        ms_buffer_add(text, " +y_0=%.17g", second);
    }
    modster_map_destroy(base);
    return MODSTER_OK;
}

/* horner takes north for the real part, so the axes are swapped around it. */
static void add_polynomial(ms_buffer *text, const modster_crs *c) {
    const modster_params *p = &c->operation.params;
    double unit = c->operation.to_meter, factor = p->a * p->k_0 / unit;
    ms_buffer_add(text,
                  " +step +proj=axisswap +order=2,1 +step +proj=horner +deg=%d +range=1e30"
                  " +inv_tolerance=1e-12 +fwd_origin=0,0 +fwd_c=%.17g,%.17g",
                  p->order, p->x_0 / unit, p->y_0 / unit);
    for (int j = 1; j <= p->order; j++)
        ms_buffer_add(text, ",%.17g,%.17g", factor * p->A[j], factor * p->B[j]);
    ms_buffer_add(text, " +step +proj=axisswap +order=2,1");
}

modster_status ms_write_pipeline(const modster_crs *c, const modster_settings *settings,
                                 ms_buffer *text) {
    (void)settings;
    const modster_params *p = &c->operation.params;
    ms_buffer_add(text, "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad");
    if (p->order > 0) {
        modster_status status = add_base(text, c);
        if (status != MODSTER_OK)
            return status;
        add_polynomial(text, c);
    } else {
        add_centre(text, c, "stere");
        ms_buffer_add(text, " +a=%.15g +es=%.17g +k_0=%.17g +x_0=%.15g +y_0=%.15g", p->a, p->es,
                      p->k_0, p->x_0, p->y_0);
        if (c->operation.to_meter != 1)
            ms_buffer_add(text, " +to_meter=%.17g +vto_meter=1", c->operation.to_meter);
    }
    if (strcmp(c->operation.axis, "enu") != 0)
        ms_buffer_add(text, " +step +proj=axisswap +axis=%s", c->operation.axis);
    return MODSTER_OK;
}
