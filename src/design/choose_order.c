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

static modster_status refuse_limit(const ms_task *task, int ceiling, const ms_candidate *best) {
    bool may_rise = best->params.order == ceiling && ceiling < MODSTER_MAX_ORDER;
    const char *remedy = task->criterion.kind != MS_BY_MINIMAX ? "; try --criterion minimax"
                         : may_rise                            ? "; try a higher --order"
                                                               : "";
    return MS_FAIL(MODSTER_NO_SOLUTION,
                   "no order up to %d keeps the error within %g ppm; the least found is %.1f ppm, "
                   "at order %d%s",
                   ceiling, 1e6 * task->request->within, ceil(1e7 * best->worst) / 10,
                   best->params.order, remedy);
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
    modster_status status =
        limited ? lowest_within(task, ceiling, chosen) : best_up_to(task, ceiling, chosen);
    if (status != MODSTER_OK)
        return status;
    if (!isfinite(chosen->cost))
        return MS_FAIL(MODSTER_NO_SOLUTION, "no map about this centre shows the whole region");
    if (limited) {
        *reason = MS_WITHIN;
        return chosen->worst <= r->within ? MODSTER_OK : refuse_limit(task, ceiling, chosen);
    }
    int found = chosen->params.order;
    if (r->order_is_ceiling)
        status = lower_order(task, chosen);
    *reason = chosen->params.order < found ? MS_NO_GAIN
              : found < ceiling            ? MS_FOLDED
              : ceiling < r->order         ? MS_FEW_POINTS
                                           : MS_AS_ASKED;
    return status;
}
