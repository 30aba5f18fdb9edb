#include "design/verdict.h"

#include "measure/distortion_report.h"

#include <math.h>

static const char *cost_name(const ms_task *task) {
    return task->criterion.kind == MS_BY_MINIMAX ? "at worst"
           : task->criterion.area_share < 1      ? "weighted RMS"
                                                 : "RMS";
}

/*
 * Conformal to 2 seconds of arc, and within a tenth or 1 ppm of the design. Where a limit was set,
 * it need only meet that.
 */
static bool will_do(const ms_task *task, const ms_design *design, const ms_distortion *other) {
    if (other->angle > 1e-5)
        return false;
    if (task->request->within > 0)
        return other->worst <= task->request->within;
    double own = ms_cost_of(&task->criterion, &design->chosen.distortion);
    return ms_cost_of(&task->criterion, other) <= fmax(1.1 * own, own + 1e-6);
}

typedef struct advice {
    const char *name, *crs, *family; /* one of the last two is null; all are if nothing will do */
    const ms_distortion *distortion;
} advice;

/* The user's own CRS comes first, then a registered one, then the families that most programs run.
 */
static advice advice_for(const ms_task *task, const ms_design *design,
                         const ms_comparison *comparison) {
    static const ms_family preferred[] = {MS_TMERC, MS_LCC, MS_OMERC, MS_STERE};
    for (size_t i = 0; i <= comparison->count; i++) {
        const ms_compared *c =
            i < comparison->count ? &comparison->against[i] : &comparison->existing;
        if (c->crs && c->possible && will_do(task, design, &c->distortion))
            return (advice){c->label, c->crs, NULL, &c->distortion};
    }
    for (int i = 0; i < MS_CLASSICAL_FAMILIES && task->request->family == MS_MOD_STER; i++) {
        ms_family family = preferred[i];
        const ms_fitted_map *map = &design->classical[family];
        if (map->definition && !ms_has_seam(task, family) &&
            will_do(task, design, &map->distortion))
            return (advice){ms_family_title(family), NULL, ms_family_names[family],
                            &map->distortion};
    }
    return (advice){0};
}

static void write_advice(modster_report *report, const ms_task *task, double own_cost, advice a) {
    if (!a.name) {
        ms_report_string(report, "recommended", NULL);
        return;
    }
    ms_report_open(report, "recommended", '{');
    ms_report_string(report, "name", a.name);
    ms_report_string(report, "crs", a.crs);
    ms_report_string(report, "family", a.family);
    ms_report_close(report);

    bool limited = task->request->within > 0;
    ms_report_print(
        report, "Recommended: %s. It %s, with %.1f ppm %s,\n", a.name,
        limited ? "meets the limit too"
        : ms_cost_of(&task->criterion, a.distortion) < own_cost - MS_LEAST_GAIN
            ? "is better"
            : "is nearly as good",
        1e6 * (limited ? a.distortion->worst : ms_cost_of(&task->criterion, a.distortion)),
        limited ? "at worst" : cost_name(task));
    if (a.family)
        ms_report_print(report, "and as a standard map it needs no module. Add --family %s.\n",
                        a.family);
    else
        ms_report_print(report, "and it exists already.\n");
}

static void write_gain(modster_report *report, const ms_task *task, const ms_design *design) {
    const ms_fitted_map *polynomial = &design->polynomial;
    double own = ms_cost_of(&task->criterion, &design->chosen.distortion);
    double best = ms_cost_of(&task->criterion, &polynomial->distortion);
    ms_report_open(report, "polynomial", '{');
    ms_report_string(report, "definition", polynomial->definition);
    ms_report_number(report, "order", polynomial->params.order);
    ms_report_number(report, "gain_ppm", 1e6 * (own - best));
    ms_write_distortion(report, &polynomial->distortion);
    ms_report_close(report);
    if (own - best < MS_LEAST_GAIN)
        ms_report_print(report, "A polynomial of up to order %d would gain less than 0.5 ppm.\n",
                        task->request->order);
    else if (best > 0.99 * own)
        ms_report_print(report, "A polynomial of up to order %d would gain less than 1%%.\n",
                        task->request->order);
    else
        ms_report_print(report,
                        "A polynomial of order %d would gain %.0f%%: %.1f ppm %s, against %.1f.\n",
                        polynomial->params.order, 100 * (1 - best / own), 1e6 * best,
                        cost_name(task), 1e6 * own);
}

void ms_write_verdict(modster_report *report, const ms_task *task, const ms_design *design,
                      const ms_comparison *comparison) {
    double least = HUGE_VAL, best = NAN;
    for (ms_family family = 0; family < MS_CLASSICAL_FAMILIES; family++) {
        const ms_fitted_map *map = &design->classical[family];
        if (map->definition && !ms_has_seam(task, family) &&
            ms_cost_of(&task->criterion, &map->distortion) < least) {
            least = ms_cost_of(&task->criterion, &map->distortion);
            best = family;
        }
    }
    ms_report_number(report, "best_classical", best);
    if (task->request->family != MS_MOD_STER)
        write_gain(report, task, design);
    write_advice(report, task, ms_cost_of(&task->criterion, &design->chosen.distortion),
                 advice_for(task, design, comparison));
}
