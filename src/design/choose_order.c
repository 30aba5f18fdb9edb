#include "design/choose_order.h"

#include "core/error.h"

#include <math.h>

/* Order n has 2n - 1 free numbers, so it could give that many points any scales at all. */
static int count_distinct(const ms_samples *samples, int enough) {
    const ms_sample *distinct[2 * MODSTER_MAX_ORDER];
    int count = 0;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count && count < enough;
         s++) {
        int i = 0;
        while (i < count && (distinct[i]->lon != s->lon || distinct[i]->lat != s->lat))
            i++;
        distinct[i] = s;
        count += i == count;
    }
    return count;
}

/* Restraint has a price, which a lower order that needs none may beat. */
static modster_status best_up_to(const ms_task *task, int order, ms_candidate *best) {
    modster_status status = ms_optimise(task, order, best);
    ms_candidate last = *best;
    while (status == MODSTER_OK && last.restraint > 0 && order > 1) {
        order = order * 2 / 3;
        status = ms_optimise(task, order, &last);
        if (last.cost < best->cost)
            *best = last;
    }
    return status;
}

/*
 * Bisects for the lowest order that is nearly as good, by the criterion and at its worst place: an
 * RMS alone hardly shows the loss of a term. On most regions every order counts, so the first try
 * is just one lower. Only at order 1 does the centre matter enough to be sought again.
 */
static modster_status lower_order(const ms_task *task, ms_candidate *chosen) {
    const ms_candidate best = *chosen;
    modster_status status = MODSTER_OK;
    for (int too_low = 0, order = chosen->params.order - 1; order > too_low && status == MODSTER_OK;
         order = (too_low + chosen->params.order) / 2) {
        ms_candidate tried;
        status = order == 1 ? ms_optimise(task, 1, &tried) : ms_refit(task, order, chosen, &tried);
        if (tried.cost <= best.cost + MS_LEAST_GAIN && tried.worst <= best.worst + MS_LEAST_GAIN)
            *chosen = tried;
        else
            too_low = order;
    }
    return status;
}

/*
 * By minimax the error falls with the order, so the order doubles and is then bisected. By least
 * squares the greatest error may rise again, so each order is tried. Leaves the best if none will
 * do.
 */
static modster_status lowest_within(const ms_task *task, int ceiling, ms_candidate *chosen) {
    const double limit = task->request->within;
    modster_status status = ms_optimise(task, 1, chosen);
    for (int too_low = 1; status == MODSTER_OK;) {
        int order = task->criterion.kind == MS_BY_MINIMAX ? 2 * too_low : too_low + 1;
        order = order < ceiling ? order : ceiling;
        if (chosen->worst <= limit)
            order = (too_low + chosen->params.order) / 2;
        if (order <= too_low)
            break;
        ms_candidate tried;
        status = ms_optimise(task, order, &tried);
        if (!(tried.worst <= limit))
            too_low = order;
        if (tried.worst <= limit || tried.worst < chosen->worst)
            *chosen = tried;
    }
    return status;
}

/* If least squares passes the limit at every order, minimax may not, and is then a start for it. */
static modster_status choose_within(const ms_task *task, int ceiling, ms_candidate *chosen) {
    const double limit = task->request->within;
    modster_status status = lowest_within(task, ceiling, chosen);
    if (status == MODSTER_OK && chosen->worst > limit && task->criterion.kind == MS_BY_SQUARES) {
        ms_task minimax = ms_task_by(task, MS_BY_MINIMAX, 0),
                capped = ms_task_by(task, MS_BY_SQUARES, limit);
        status = lowest_within(&minimax, ceiling, chosen);
        if (status == MODSTER_OK && chosen->worst <= limit)
            status = ms_refine_within_cap(&capped, chosen->params.order, chosen);
    }
    if (status != MODSTER_OK || chosen->worst <= limit || !isfinite(chosen->cost))
        return status;
    bool may_rise = chosen->params.order == ceiling && ceiling < MODSTER_MAX_ORDER;
    return MS_FAIL(MODSTER_NO_SOLUTION,
                   "no order up to %d keeps the worst distortion within %g ppm; the least found "
                   "is %.1f ppm, at order %d%s",
                   ceiling, 1e6 * limit, ceil(1e7 * chosen->worst) / 10, chosen->params.order,
                   may_rise ? "; try a higher --order" : "");
}

/* `found` is the order before it was lowered for want of gain. */
static modster_status choose_freely(const ms_task *task, int ceiling, ms_candidate *chosen,
                                    int *found) {
    modster_status status = best_up_to(task, ceiling, chosen);
    *found = chosen->params.order;
    return status == MODSTER_OK && isfinite(chosen->cost) && task->request->order_is_ceiling
               ? lower_order(task, chosen)
               : status;
}

/* It starts from least squares or, if that passes the cap, from minimax. */
static modster_status choose_by_share(const ms_task *task, int ceiling, ms_candidate *chosen,
                                      int *found) {
    const ms_criterion *c = &task->criterion;
    ms_task squares = ms_task_by(task, MS_BY_SQUARES, 0),
            minimax = ms_task_by(task, MS_BY_MINIMAX, 0);
    modster_status status = choose_freely(&squares, ceiling, chosen, found);
    if (status == MODSTER_OK && chosen->worst > c->cap) {
        status = best_up_to(&minimax, ceiling, chosen);
        *found = chosen->params.order;
    }
    bool may_gain = chosen->worst <= c->cap && chosen->worst > c->band.width;
    return status == MODSTER_OK && may_gain ? ms_refine_within_cap(task, *found, chosen) : status;
}

modster_status ms_choose_order(const ms_task *task, ms_candidate *chosen, ms_order_reason *reason) {
    const ms_request *r = task->request;
    int points = count_distinct(&task->sampling.samples, 2 * r->order), ceiling = points / 2;
    if (ceiling < (r->order_is_ceiling ? 1 : r->order))
        return MS_FAIL(MODSTER_BAD_REGION,
                       "too few points: order %d needs at least %d, and the region has %d; lower "
                       "the order or give a margin",
                       r->order, 2 * r->order, points);
    bool limited = r->within > 0 && r->family == MS_MOD_STER;
    int found = ceiling;
    modster_status status = limited ? choose_within(task, ceiling, chosen)
                            : task->criterion.kind == MS_BY_SHARE
                                ? choose_by_share(task, ceiling, chosen, &found)
                                : choose_freely(task, ceiling, chosen, &found);
    if (status != MODSTER_OK)
        return status;
    if (!isfinite(chosen->cost))
        return MS_FAIL(MODSTER_NO_SOLUTION, "no map about this centre shows the whole region");
    *reason = limited                        ? MS_WITHIN
              : chosen->params.order < found ? MS_NO_GAIN
              : found < ceiling              ? MS_FOLDED
              : ceiling < r->order           ? MS_FEW_POINTS
                                             : MS_AS_ASKED;
    return MODSTER_OK;
}
