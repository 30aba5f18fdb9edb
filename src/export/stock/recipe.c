/* crs/portable.c reads these steps back. Users keep them, so it must go on reading every layout. */
#include "export/stock/recipe.h"

#include "core/angle.h"
#include "core/text.h"

/* In as few digits as give the same number again. */
static void add_exact(ms_buffer *text, const char *before, double value) {
    char digits[MS_NUMBER_SIZE];
    ms_format_number(value + 0.0, 1, digits);
    ms_buffer_add(text, "%s%s", before, digits);
}

static void add_figure(ms_buffer *text, double a, double es) {
    add_exact(text, " +a=", a);
    add_exact(text, " +es=", es);
}

void ms_add_base(ms_buffer *text, const ms_map_parts *parts, double lon_0, double a) {
    static const char *const names[] = {"stere", "merc", "gstmerc"};
    const modster_params *p = &parts->params;
    ms_buffer_add(text, "+proj=%s +lon_0=%.15g", names[p->base], lon_0 / MS_DEGREE);
    if (p->base == MODSTER_BASE_MERC) /* stock's starts from the equator */
        add_exact(text, " +y_0=", a * cimag(ms_base_forward(parts, p->lon_0, 0)));
    else
        ms_buffer_add(text, " +lat_0=%.15g", p->lat_0 / MS_DEGREE);
    add_figure(text, a, p->es);
    if (p->base == MODSTER_BASE_STERE) { /* stock's has the factor of (21-27); (26-18) has not */
        double scale, convergence;
        modster_factors(parts->base, remainder(p->lon_0, 2 * M_PI), p->lat_0, &scale, &convergence);
        add_exact(text, " +k_0=", p->order > 0 ? scale : p->k_0);
    }
}

static void add_coefficients(ms_buffer *text, const char *way, const ms_series *f) {
    ms_buffer_add(text, " +%s_origin=0,0 +%s_c", way, way);
    for (int j = 0; j <= f->degree; j++) {
        add_exact(text, j ? "," : "=", creal(f->c[j]));
        add_exact(text, ",", cimag(f->c[j]));
    }
}

/* With no second polynomial, horner finds its inverse by iteration. */
static void add_horner(ms_buffer *text, const char *flags, double range, const ms_series *forward,
                       const ms_series *inverse) {
    ms_buffer_add(text, " +step%s +proj=horner +deg=%d +range=%.3g", flags, forward->degree, range);
    add_coefficients(text, "fwd", forward);
    if (inverse)
        add_coefficients(text, "inv", inverse);
    else
        ms_buffer_add(text, " +inv_tolerance=1e-11");
}

/*
 * Between push and pop, whichever way a point goes, one step works out a test and the next refuses
 * it if it is out of range. PROJ keeps what was pushed for a refused point until the operation is
 * destroyed, so a step that only tests z goes first.
 */
static void add_domain_check(ms_buffer *text, const ms_domain_check *check) {
    const ms_series same = {.degree = 1, .c[1] = 1};
    for (int i = 0; i < 2; i++) {
        const ms_series nothing = {.degree = check->test[i].degree};
        add_horner(text, "", check->range, &same, &same);
        ms_buffer_add(text, " +step +proj=push +v_1 +v_2");
        add_horner(text, "", check->range, &check->test[i], &nothing);
        add_horner(text, "", check->range, &nothing, &check->test[i]);
        ms_buffer_add(text, " +step +proj=pop +v_1 +v_2");
    }
}

/*
 * The equal-area map of a sphere fills a disc, and its inverse refuses all else. Going to one
 * sphere and back from a larger scales the plane, and ends it at a circle in both directions.
 */
static void add_scale(ms_buffer *text, const ms_map_parts *parts, double to_meter) {
    double complex origin = parts->origin / to_meter;
    bool ends = parts->radius < HUGE_VAL;
    if (ends) {
        add_exact(text, " +step +inv +proj=laea +lat_0=90 +R=", parts->radius / 2 / parts->scale);
        add_exact(text, " +step +proj=laea +lat_0=90 +R=", parts->radius / 2 / to_meter);
    } else {
        add_exact(text, " +step +proj=affine +s11=", parts->scale / to_meter);
        add_exact(text, " +s22=", parts->scale / to_meter);
    }
    add_exact(text, ends ? " +x_0=" : " +xoff=", creal(origin));
    add_exact(text, ends ? " +y_0=" : " +yoff=", cimag(origin));
}

/* horner takes north for the real part, so the axes are swapped around it. */
void ms_add_polynomial(ms_buffer *text, const ms_map_parts *parts, const ms_recipe *recipe,
                       double to_meter) {
    const double endless = 1e30;
    bool guesses = recipe->guess.degree > 0;
    ms_buffer_add(text, " +step +proj=axisswap +order=2,1");
    if (recipe->checked)
        add_domain_check(text, &recipe->check);
    add_horner(text, guesses ? " +omit_inv" : "", endless, &parts->f, NULL);
    if (guesses) {
        ms_series both = ms_series_compose(&parts->f, &recipe->guess);
        add_horner(text, " +omit_fwd +inv", endless, &recipe->guess, NULL);
        add_horner(text, " +omit_fwd", endless, &both, NULL);
    }
    ms_buffer_add(text, " +step +proj=axisswap +order=2,1");
    add_scale(text, parts, to_meter);
}

void ms_add_pipeline(ms_buffer *text, const ms_map_parts *parts, const ms_recipe *recipe,
                     bool planetocentric, double to_meter) {
    const modster_params *p = &parts->params;
    ms_buffer_add(text, "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad");
    if (planetocentric) {
        ms_buffer_add(text, " +step +inv +proj=geoc");
        add_figure(text, p->a, p->es);
    }
    ms_buffer_add(text, " +step ");
    ms_add_base(text, parts, p->lon_0, p->order > 0 ? 1 : p->a);
    if (p->order > 0) {
        ms_add_polynomial(text, parts, recipe, to_meter);
        return;
    }
    add_exact(text, " +x_0=", p->x_0);
    add_exact(text, " +y_0=", p->y_0);
    if (to_meter != 1)
        add_exact(text, " +vto_meter=1 +to_meter=", to_meter);
}
