/*
 * Compact zones come first, since their borders are the measure of what is short. Several runs
 * then seek the least RMS, which is quick to estimate, and the last ones turn to the true aim.
 */
#include "zones/search/search.h"

#include "core/error.h"
#include "zones/search/anneal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct searcher {
    const ms_search *search;
    const ms_graph *graph;
    ms_partition partition;
    ms_dice dice;
    ms_border_price price;
    char stage[48];
    double done; /* the share of the work */
    ms_standing best;
    int *start, *best_zone;
} searcher;

/* Runs that each begin from the partition in hand, which becomes the best of them. */
typedef struct phase {
    ms_aim_kind aim;
    int runs;
    double changes, heat, share;
} phase;

static ms_prospect prospect_of(const searcher *s) {
    double shortfall = s->best.total.loss;
    return shortfall < MS_SPARE                    ? MS_LIKELY
           : shortfall < 0.08 * s->partition.count ? MS_DOUBTFUL
                                                   : MS_HOPELESS;
}

static modster_status run_phase(searcher *s, phase p) {
    size_t size = (size_t)s->graph->count * sizeof *s->start;
    ms_aim aim = s->search->aim;
    aim.kind = p.aim;
    ms_estimator estimator;
    modster_status status = ms_estimator_create(s->search->districts, s->graph, &aim, &estimator)
                                ? MODSTER_OK
                                : MS_OUT_OF_MEMORY();
    memcpy(s->start, s->partition.zone, size);
    for (int run = 0; run < p.runs && status == MODSTER_OK; run++) {
        ms_schedule schedule = {(int64_t)p.changes, p.heat,  s->search->settings,
                                s->stage,           s->done, s->done + p.share / p.runs};
        ms_standing outcome;
        s->done = schedule.to;
        ms_partition_set(&s->partition, s->start);
        status = ms_anneal(&estimator, &s->price, &schedule, &s->dice, &s->partition, &outcome);
        if (run == 0 || ms_is_better(&outcome, &s->best)) {
            s->best = outcome;
            memcpy(s->best_zone, s->partition.zone, size);
        }
        if (p.aim == MS_AIM_SHORTFALL && prospect_of(s) != MS_DOUBTFUL)
            break;
    }
    if (status == MODSTER_OK)
        ms_partition_set(&s->partition, s->best_zone);
    ms_estimator_free(&estimator);
    return status;
}

/*
 * Short borders come out a tenth or a fifth longer than those of compact zones, as official ones
 * are. Shares are all or nothing to a surveyor, so for them borders may grow further.
 */
static ms_border_price price_for(const ms_search *search, double compact_border) {
    ms_border_price price = {compact_border, .slope = 0.002, .limit = HUGE_VAL};
    if (search->borders == MS_BORDERS_LIMITED)
        price.limit = search->border_limit;
    if (search->borders == MS_BORDERS_SHORT) {
        price.slope = 0.05;
        price.stiffness = search->aim.kind >= MS_AIM_OUTSIDE ? 0.15 : 3;
    }
    return price;
}

static modster_status run_phases(searcher *s) {
    const ms_search *search = s->search;
    double area = 0, zones = s->partition.count, nodes = fmin(s->graph->count, 1500);
    for (int i = 0; i < s->graph->count; i++)
        area += s->graph->node[i].area;
    double width = sqrt(area) * search->districts->region->datum.a;
    s->price = (ms_border_price){2 * width * sqrt(zones), .slope = 0.3, .limit = HUGE_VAL};
    modster_status status = run_phase(s, (phase){MS_AIM_COMPACT, 2, 1000 * nodes, 0.1, 0.1});
    if (status != MODSTER_OK)
        return status;
    s->price = price_for(search, fmax(s->partition.border, width / 10));
    if (search->aim.kind == MS_AIM_RMS)
        return run_phase(s, (phase){MS_AIM_RMS, 3, 3000 * nodes, 0.15, 0.9});
    status = run_phase(s, (phase){MS_AIM_RMS, 2, 1000 * nodes, 0.15, 0.2});

    /* Here a change takes time in proportion to the size of a zone. */
    phase last = {search->aim.kind, search->aim.kind == MS_AIM_SHORTFALL ? 4 : 2,
                  120 * fmin(zones, 15) * nodes, 0.3, 0.7};
    return status == MODSTER_OK ? run_phase(s, last) : status;
}

modster_status ms_search_zones(const ms_search *search, const ms_graph *graph,
                               ms_grouping *grouping) {
    size_t nodes = (size_t)graph->count;
    searcher s = {search, graph, .start = calloc(nodes, sizeof *s.start),
                  .best_zone = calloc(nodes, sizeof *s.best_zone)};
    snprintf(s.stage, sizeof s.stage, "grouping into %d zones", grouping->count);
    bool good = ms_partition_create(graph, grouping->count, &s.dice, &s.partition);
    modster_status status = good && s.start && s.best_zone ? run_phases(&s) : MS_OUT_OF_MEMORY();
    for (int i = 0; status == MODSTER_OK && i < search->districts->count; i++)
        grouping->zone[i] = s.partition.zone[graph->node_of[i]];
    grouping->border = s.partition.border;
    grouping->prospect = prospect_of(&s);
    ms_partition_free(&s.partition);
    free(s.start);
    free(s.best_zone);
    return status;
}
