#include "design/verdict.h"

#include "measure/distortion_report.h"

#include <math.h>

/* A map's standing by the criterion, as a user would say it: "28.4" and " ppm RMS". */
static double figure_of(const ms_criterion *c, const ms_distortion *d) {
    return c->kind == MS_BY_SHARE ? ms_percent(ms_weighted_share(c, d->share))
                                  : 1e6 * ms_cost_of(c, d);
}

static const char *unit_of(const ms_criterion *c) {
    bool weighted = c->area_share < 1;
    if (c->kind == MS_BY_SHARE)
        return weighted ? "% of the weight within the band" : "% of the area within the band";
    return c->kind == MS_BY_MINIMAX ? " ppm at worst" : weighted ? " ppm weighted RMS" : " ppm RMS";
}

/*
 * Conformal to 2 seconds of arc, and within a tenth or 1 ppm of the design, or a point of its
 * share. Where a limit or targets were set, it need only meet those.
 */
static bool will_do(const ms_task *task, const ms_design *design, const ms_distortion *other) {
    if (other->angle > 1e-5)
        return false;
    const ms_criterion *c = &task->criterion;
    if (ms_least_margin(&c->band, other->share) < 0)
        return false;
    if (task->request->within > 0)
        return other->worst <= task->request->within;
    double own = ms_cost_of(c, &design->chosen.distortion), cost = ms_cost_of(c, other);
    if (c->kind == MS_BY_SHARE)
        return other->worst <= c->cap && (c->band.has_targets || cost <= own + 0.01);
    return cost <= fmax(1.1 * own, own + 1e-6);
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
        const ms_compared *c = ms_compared_at(comparison, i);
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

    ms_criterion c = task->criterion;
    double least_gain = c.kind == MS_BY_SHARE ? 1e-3 : MS_LEAST_GAIN;
    const char *standing =
        ms_cost_of(&c, a.distortion) < own_cost - least_gain ? "is better" : "is nearly as good";
    if (task->request->within > 0) {
        standing = "meets the limit too";
        c.kind = MS_BY_MINIMAX;
    } else if (c.band.has_targets) {
        standing = "meets the shares";
    }
    ms_report_print(report, "Recommended: %s. It %s, with %.1f%s,\n", a.name, standing,
                    figure_of(&c, a.distortion), unit_of(&c));
    if (a.family)
        ms_report_print(report, "and as a standard map it needs no module. Add --family %s.\n",
                        a.family);
    else
        ms_report_print(report, "and it exists already.\n");
}

static void write_gain(modster_report *report, const ms_task *task, const ms_design *design) {
    const ms_criterion *c = &task->criterion;
    const ms_fitted_map *polynomial = &design->polynomial;
    double own = figure_of(c, &design->chosen.distortion),
           best = figure_of(c, &polynomial->distortion);
    ms_report_open(report, "polynomial", '{');
    ms_report_string(report, "definition", polynomial->definition);
    ms_report_number(report, "order", polynomial->params.order);
    ms_report_number(report, "gain_ppm", c->kind == MS_BY_SHARE ? NAN : own - best);
    ms_write_distortion(report, &polynomial->distortion);
    ms_report_close(report);
    if (c->kind == MS_BY_SHARE)
        ms_report_print(report, "A polynomial of order %d would have %.1f%s, against %.1f%%.\n",
                        polynomial->params.order, best, unit_of(c), own);
    else if (own - best < 1e6 * MS_LEAST_GAIN)
        ms_report_print(report, "A polynomial of up to order %d would gain less than 0.5 ppm.\n",
                        task->request->order);
    else if (best > 0.99 * own)
        ms_report_print(report, "A polynomial of up to order %d would gain less than 1%%.\n",
                        task->request->order);
    else
        ms_report_print(report,
                        "A polynomial of order %d would gain %.0f%%: %.1f%s, against %.1f.\n",
                        polynomial->params.order, 100 * (1 - best / own), best, unit_of(c), own);
}

static void write_rounding(modster_report *report, const ms_criterion *c,
                           const ms_fitted_map *map) {
    double rounded = figure_of(c, &map->distortion), exact = figure_of(c, &map->unrounded);
    const char *unit = unit_of(c);
    bool by_share = c->kind == MS_BY_SHARE;
    if (by_share && c->band.has_targets) {
        rounded = 100 * ms_least_margin(&c->band, map->distortion.share);
        exact = 100 * ms_least_margin(&c->band, map->unrounded.share);
        unit = " points as its least margin";
    }
    double cost = by_share ? exact - rounded : rounded - exact;
    ms_report_open(report, "rounding", '{');
    ms_report_number(report, by_share ? "cost_points" : "cost_ppm", cost);
    ms_report_open(report, "unrounded", '{');
    ms_write_distortion(report, &map->unrounded);
    ms_report_close(report);
    ms_report_close(report);
    ms_report_print(
        report, "Round parameters cost %.1f %s: the map has %.1f%s, against %.1f without them.\n",
        fmax(cost, 0), by_share ? "points" : "ppm", rounded, unit, exact);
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
    if (task->request->rounding == MS_ROUND_NGS)
        write_rounding(report, &task->criterion, &design->chosen);
    if (task->request->family != MS_MOD_STER)
        write_gain(report, task, design);
    write_advice(report, task, ms_cost_of(&task->criterion, &design->chosen.distortion),
                 advice_for(task, design, comparison));
}
