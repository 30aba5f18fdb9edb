#include "measure/criterion.h"

#include <math.h>

double ms_cost_of(const ms_criterion *criterion, const ms_distortion *distortion) {
    if (criterion->kind == MS_BY_MINIMAX)
        return distortion->worst;
    double share = criterion->area_share, area = distortion->area.rms;
    double people = distortion->weighted ? distortion->people.rms : area;
    return sqrt(share * area * area + (1 - share) * people * people);
}
