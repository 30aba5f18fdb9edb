#include "measure/criterion.h"

#include <math.h>

double ms_cost_beyond_cap(const ms_criterion *criterion, double worst) {
    return 3 + worst / criterion->cap;
}

double ms_weighted_share(const ms_criterion *criterion, const double share[MS_SHARES]) {
    double people = isnan(share[MS_PEOPLE]) ? share[MS_AREA] : share[MS_PEOPLE];
    return criterion->area_share * share[MS_AREA] + (1 - criterion->area_share) * people;
}

double ms_cost_of_shares(const ms_criterion *criterion, const double share[MS_SHARES],
                         double worst) {
    double merit = ms_weighted_share(criterion, share);
    if (criterion->band.has_targets) {
        double margin = ms_least_margin(&criterion->band, share);
        merit = margin + MS_SHARE_BESIDE_MARGIN * (merit - (margin < 0 ? 2 : 1));
    }
    return 1 - merit + 1e-4 * worst / criterion->cap;
}

double ms_cost_of(const ms_criterion *criterion, const ms_distortion *distortion) {
    if (criterion->cap > 0 && distortion->worst > criterion->cap)
        return ms_cost_beyond_cap(criterion, distortion->worst);
    if (criterion->kind == MS_BY_SHARE)
        return ms_cost_of_shares(criterion, distortion->share, distortion->worst);
    if (criterion->kind == MS_BY_MINIMAX)
        return distortion->worst;
    double share = criterion->area_share, area = distortion->area.rms;
    double people = distortion->weighted ? distortion->people.rms : area;
    return sqrt(share * area * area + (1 - share) * people * people);
}
