#include "design/design.h"

#include "core/error.h"
#include "design/definition.h"
#include "design/polynomial_scale.h"
#include "design/radius.h"
#include "design/standard/standard_fit.h"
#include "design/standard/standard_rounding.h"
#include "sample/sample_region.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>

/* Spoils ln_k, since measuring adds the ground for itself. */
static ms_distortion distortion_of(const ms_samples *samples, double *ln_k) {
    for (size_t i = 0; i < samples->count; i++)
        ln_k[i] -= samples->at[i].ground;
    return ms_distortion_of(samples, ln_k, ln_k);
}

static modster_status measure_polynomial(const modster_params *params, const ms_samples *samples,
                                         ms_distortion *distortion) {
    double *ln_k = malloc(samples->count * sizeof *ln_k);
    modster_status status = ln_k ? ms_polynomial_scales(params, samples, ln_k) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        *distortion = distortion_of(samples, ln_k);
    free(ln_k);
    return status;
}

static ms_distortion measure_standard(const ms_standard_map *map, ms_sphere_points *points) {
    ms_standard_scales(map, points);
    return distortion_of(points->samples, points->ln_k);
}

static modster_status fit_polynomial(const ms_task *task, ms_design *design) {
    ms_candidate chosen;
    modster_status status = ms_choose_order(task, &chosen, &design->reason);
    if (status != MODSTER_OK)
        return status;
    ms_fitted_map *fitted = &design->fitted[MS_MOD_STER];
    design->restrained = chosen.restraint > 0;
    design->params = chosen.params;
    design->params.a = task->sampling.region->datum.a;
    status = ms_choose_radius(task, &design->params, &design->radius);
    design->params.x_0 = task->request->x_0;
    design->params.y_0 = task->request->y_0;
    if (status == MODSTER_OK)
        status = measure_polynomial(&design->params, &task->sampling.samples, &fitted->distortion);
    if (status == MODSTER_OK)
        status = ms_define_polynomial(task, &design->params, design->radius, &fitted->definition);
    return status;
}

static modster_status fit_rival(const ms_task *task, ms_sphere_points *all, ms_family family,
                                ms_standard_map *map, ms_fitted_map *fitted) {
    ms_score score;
    modster_status status = ms_fit_standard(task, all, family, false, map, &score);
    if (status != MODSTER_OK || !isfinite(score.cost))
        return status;
    fitted->distortion = measure_standard(map, all);
    return ms_define_rival(task, map, &fitted->definition);
}

/* Begins from the best of the family, in design->standard. A figure's centre only places it. */
static modster_status fit_family(const ms_task *task, ms_sphere_points *all, ms_design *design) {
    const ms_request *r = task->request;
    const char *name = ms_family_names[r->family];
    if (ms_has_seam(task, r->family))
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "the region circles a pole, so %s would cut it open; use --family stere",
                       name);
    bool anchored = r->has_centre && !task->sampling.region->has_centre;
    ms_score score = {.cost = design->fitted[r->family].definition ? 0 : HUGE_VAL};
    modster_status status =
        anchored ? ms_fit_standard(task, all, r->family, true, &design->standard, &score)
                 : MODSTER_OK;
    if (status != MODSTER_OK)
        return status;
    if (!isfinite(score.cost))
        return MS_FAIL(MODSTER_NO_SOLUTION, "no map of the family %s%s can show the whole region",
                       name, anchored ? " about this centre" : "");
    ms_round_standard(task, all, anchored, &design->standard);
    design->rounded.distortion = measure_standard(&design->standard, all);
    double worst = design->rounded.distortion.departure;
    if (r->within > 0 && worst > r->within)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "no map of the family %s keeps the error within %g ppm; the least found is "
                       "%.1f ppm",
                       name, 1e6 * r->within, ceil(1e7 * worst) / 10);
    return ms_define_standard(task, &design->standard, &design->rounded.definition);
}

static modster_status fit_standard_maps(const ms_task *task, ms_design *design) {
    ms_sphere_points all;
    modster_status status = ms_sphere_points_create(
        &task->sampling.samples, task->sampling.chart.es, task->circles_pole, &all);
    for (ms_family family = 0; family < MS_STANDARD_FAMILIES && status == MODSTER_OK; family++) {
        ms_standard_map map;
        status = fit_rival(task, &all, family, &map, &design->fitted[family]);
        if (family == task->request->family)
            design->standard = map;
    }
    if (status == MODSTER_OK && task->request->family != MS_MOD_STER)
        status = fit_family(task, &all, design);
    ms_sphere_points_free(&all);
    return status;
}

/* 1, 2 or 5 times a power of ten. */
static double round_figure(double value) {
    double unit = pow(10, floor(log10(value))), lead = value / unit;
    return unit * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10);
}

static modster_status measure_chosen(const ms_design *design, const ms_samples *samples,
                                     ms_distortion *distortion) {
    if (!design->rounded.definition)
        return measure_polynomial(&design->params, samples, distortion);
    ms_sphere_points points;
    modster_status status = ms_sphere_points_create(samples, design->params.es, true, &points);
    if (status == MODSTER_OK)
        *distortion = measure_standard(&design->standard, &points);
    ms_sphere_points_free(&points);
    return status;
}

static modster_status look_outside(const ms_task *task, ms_design *design) {
    enum { DETAIL = 400 }; /* see ms_sample_region() */
    const ms_sampling *sampling = &task->sampling;
    double margin = sampling->margin.metres, inside = ms_chosen_map(design)->distortion.error;
    double radius = ms_chart_angle(sampling->chart.radius) * sampling->region->datum.a + margin;
    modster_status status = MODSTER_OK;
    for (int i = 0; i < 2 && status == MODSTER_OK; i++) {
        double distance = round_figure(radius / 20) * (i + 1);
        ms_samples wider = {0};
        ms_distortion there = {0};
        status = ms_progress(task->request->settings, "looking just outside", i / 2.0);
        if (status == MODSTER_OK)
            status = ms_sample_region(sampling->region, &sampling->chart, margin + distance, DETAIL,
                                      NULL, &wider);
        if (status == MODSTER_OK)
            status = measure_chosen(design, &wider, &there);
        ms_samples_free(&wider);
        design->outside[i].distance = distance;
        design->outside[i].error = fmax(there.error, inside);
    }
    design->steep = design->outside[0].error > 2 * inside;
    return status;
}

modster_status ms_design_create(const ms_task *task, ms_design *design) {
    *design = (ms_design){0};
    modster_status status = fit_standard_maps(task, design);
    if (status == MODSTER_OK)
        status = fit_polynomial(task, design);
    return status == MODSTER_OK ? look_outside(task, design) : status;
}

void ms_design_free(ms_design *design) {
    for (int family = 0; family <= MS_MOD_STER; family++)
        free(design->fitted[family].definition);
    free(design->rounded.definition);
}
