#include "design/design.h"

#include "sample/sample_region.h"
#include "settings/settings.h"
#include "support/round_figure.h"

#include <stdlib.h>

static modster_status look_outside(const ms_task *task, ms_design *design) {
    enum { DETAIL = 400 }; /* see ms_sample_region() */
    const ms_sampling *sampling = &task->sampling;
    double margin = sampling->margin.metres, inside = design->chosen.distortion.error;
    double radius = ms_chart_angle(sampling->chart.radius) * sampling->region->datum.a + margin;
    modster_status status = MODSTER_OK;
    for (int i = 0; i < 2 && status == MODSTER_OK; i++) {
        double distance = ms_round_figure(radius / 20) * (i + 1);
        ms_samples wider = {0};
        ms_distortion there = {0};
        status = ms_progress(task->request->settings, "looking just outside", i / 2.0);
        if (status == MODSTER_OK)
            status = ms_sample_region(sampling->region, &sampling->chart, margin + distance, DETAIL,
                                      NULL, &wider);
        if (status == MODSTER_OK)
            status = ms_measure_fitted(task, &design->chosen, &wider, &there);
        ms_samples_free(&wider);
        design->outside[i].distance = distance;
        design->outside[i].error = fmax(there.error, inside);
    }
    design->steep = design->outside[0].error > 2 * inside;
    return status;
}

modster_status ms_design_create(ms_task *task, ms_design *design) {
    *design = (ms_design){0};
    modster_status status = ms_fit_requested(task, &design->chosen);
    for (ms_family family = 0; family < MS_CLASSICAL_FAMILIES && status == MODSTER_OK; family++)
        status = ms_fit_rival(task, family, &design->classical[family]);
    if (status == MODSTER_OK && design->chosen.family != MS_MOD_STER)
        status = ms_fit_rival(task, MS_MOD_STER, &design->polynomial);
    return status == MODSTER_OK ? look_outside(task, design) : status;
}

void ms_design_free(ms_design *design) {
    free(design->chosen.definition);
    free(design->polynomial.definition);
    for (int family = 0; family < MS_CLASSICAL_FAMILIES; family++)
        free(design->classical[family].definition);
}
