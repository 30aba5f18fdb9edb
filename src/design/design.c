/* modster_design(): checks the request, runs the parts, and writes up the result. */
#include "core/angle.h"
#include "core/error.h"
#include "design/log_scale.h"
#include "design/optimise.h"
#include "design/rivals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FINE = 2048, ROUGH = 400 }; /* see ms_sample_region() */

static modster_status check_options(const modster_design_options *options) {
    if (options->order < 1 || options->order > MODSTER_MAX_ORDER)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the order must be from 1 to %d",
                       MODSTER_MAX_ORDER);
    if ((unsigned)options->criterion > MODSTER_LEAST_SQUARES)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the criterion must be minimax or least squares");
    if (!(options->margin >= 0 && isfinite(options->margin)))
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the margin must be 0 or more");
    if (options->has_centre &&
        !(ms_is_latitude(options->lat_0) && fabs(options->lon_0) <= 2 * M_PI))
        return MS_FAIL(MODSTER_INVALID_PARAMETER,
                       "the centre must be a longitude and a latitude, in that order");
    if (!isfinite(options->x_0 + options->y_0))
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the false origin is not finite");
    return MODSTER_OK;
}

/* Order n has 2n - 1 free numbers, so it could give that many points any scales at all. */
static modster_status check_count(const ms_samples *samples, int order) {
    const ms_sample *distinct[2 * MODSTER_MAX_ORDER];
    int count = 0;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++) {
        int i = 0;
        while (i < count && (distinct[i]->lon != s->lon || distinct[i]->lat != s->lat))
            i++;
        distinct[i] = s;
        count += i == count;
        if (count == 2 * order)
            return MODSTER_OK;
    }
    return MS_FAIL(MODSTER_BAD_REGION,
                   "too few points: order %d needs at least %d, and the region has %d; lower the "
                   "order or give a margin",
                   order, 2 * order, count);
}

static modster_status summarise(const modster_params *params, const ms_samples *samples,
                                modster_scale_summary *summary) {
    double *ln_k = malloc(samples->count * sizeof *ln_k);
    modster_status status = ln_k ? ms_polynomial_scales(params, samples, ln_k) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        *summary = ms_scale_summary(samples, ln_k, 1);
    free(ln_k);
    return status;
}

/* 1, 2 or 5 times a power of ten. */
static double round_figure(double value) {
    double unit = pow(10, floor(log10(value))), lead = value / unit;
    return unit * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10);
}

static modster_status look_outside(const modster_region *region, const ms_chart *chart,
                                   double margin, modster_design_result *result) {
    double radius = ms_chart_angle(chart->radius) * region->datum.a + margin;
    modster_status status = MODSTER_OK;
    for (int i = 0; i < 2 && status == MODSTER_OK; i++) {
        double distance = round_figure(radius / 20) * (i + 1);
        ms_samples wider;
        modster_scale_summary summary = {0};
        status = ms_sample_region(region, chart, margin + distance, ROUGH, NULL, &wider);
        if (status == MODSTER_OK)
            status = summarise(&result->params, &wider, &summary);
        ms_samples_free(&wider);
        result->outside[i].distance = distance;
        result->outside[i].error = fmax(summary.error, result->scale.error);
    }
    result->steep = result->outside[0].error > 2 * result->scale.error;
    return status;
}

/* The figure is named as the region names it, so that its datum is not lost. */
static modster_status write_definition(const ms_datum *datum, modster_design_result *result) {
    modster_status status = modster_params_format(&result->params, result->definition);
    if (status == MODSTER_OK) {
        char *figure = strstr(result->definition, datum->es == 0 ? " +R=" : " +a=");
        snprintf(figure, sizeof datum->words + 1, " %s", datum->words);
    }
    return status;
}

static modster_status design(const modster_region *region, const ms_chart *chart,
                             const modster_design_options *options, modster_design_result *result) {
    ms_samples all;
    ms_report_progress(options, "sampling the region");
    modster_status status = ms_sample_region(region, chart, options->margin, FINE, NULL, &all);
    if (status == MODSTER_OK)
        status = check_count(&all, options->order);
    if (status == MODSTER_OK)
        status = ms_optimise(chart, &all, options, result);
    if (status == MODSTER_OK) {
        ms_report_progress(options, "comparing with the classical maps");
        result->bounds = ms_samples_bounds(&all, chart);
        status = summarise(&result->params, &all, &result->scale);
    }
    if (status == MODSTER_OK)
        status = ms_find_rivals(&region->datum, chart, &all, options->criterion, result->rivals);
    ms_samples_free(&all);
    if (status != MODSTER_OK)
        return status;

    ms_report_progress(options, "looking just outside");
    status = look_outside(region, chart, options->margin, result);
    result->params.a = region->datum.a;
    result->params.x_0 = options->x_0;
    result->params.y_0 = options->y_0;
    return status == MODSTER_OK ? write_definition(&region->datum, result) : status;
}

modster_status modster_design(const modster_region *region, const modster_design_options *options,
                              modster_design_result *result) {
    modster_design_options settled = options ? *options : (modster_design_options){0};
    settled.order = settled.order ? settled.order : 6;
    if (!settled.has_centre && region->has_centre) {
        settled.has_centre = true;
        settled.lon_0 = region->lon_0;
        settled.lat_0 = region->lat_0;
    }
    *result = (modster_design_result){0};
    ms_chart chart = {0};
    modster_status status = check_options(&settled);
    if (status == MODSTER_OK)
        status = ms_chart_create(region, settled.margin, &chart);
    if (status == MODSTER_OK)
        status = design(region, &chart, &settled, result);
    modster_map_destroy(chart.map);
    return status;
}
