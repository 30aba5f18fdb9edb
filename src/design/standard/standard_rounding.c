#include "design/standard/standard_rounding.h"

#include "core/angle.h"

typedef struct rounding {
    const ms_task *task;
    ms_standard_map *map;
    double cost_allowed, worst_allowed;
} rounding;

static ms_score score_of(const rounding *r) {
    const ms_sphere_points *all = &r->task->sphere;
    ms_standard_scales(r->map, all);
    return ms_score_of(&r->task->criterion, all->samples, all->ln_k);
}

/* Takes the coarsest step, of `coarsest` degrees at most, that is cheap and stays below the limit.
 */
static void round_angle(const rounding *r, double *angle, double coarsest, double limit) {
    static const double per_degree[] = {1, 2, 4, 10, 20, 100, 1e3, 1e4, 1e5};
    const double exact = *angle;
    for (size_t i = 0; i < sizeof per_degree / sizeof *per_degree; i++) {
        *angle = round(exact * per_degree[i]) / per_degree[i];
        if (1 / per_degree[i] > coarsest || fabs(*angle) >= limit)
            continue;
        ms_score score = score_of(r);
        if (score.cost <= r->cost_allowed && score.worst <= r->worst_allowed)
            return;
    }
    *angle = exact;
}

/* A factor that is off by e adds e to the greatest error, and e in quadrature to the RMS. */
static void round_factor(const rounding *r) {
    r->map->k_0 = 1;
    ms_score best = score_of(r);
    for (int decimals = 4; decimals <= 10; decimals++) {
        r->map->k_0 = round(best.factor * pow(10, decimals)) / pow(10, decimals);
        double off = fabs(r->map->k_0 / best.factor - 1);
        double cost =
            r->task->criterion.kind == MS_BY_MINIMAX ? best.cost + off : hypot(best.cost, off);
        if (cost <= r->cost_allowed && best.worst + off <= r->worst_allowed)
            return;
    }
}

void ms_round_standard(const ms_task *task, bool anchored, ms_standard_map *map) {
    const double within = task->request->within;
    rounding r = {task, map, 0, HUGE_VAL};
    ms_score exact = score_of(&r);
    double price = fmax(0.1e-6, 0.005 * exact.cost);
    r.worst_allowed = exact.worst <= within ? within : HUGE_VAL;
    r.cost_allowed = exact.cost + price / 2; /* the rest is for the factor */
    if (!anchored) {
        /* The origin must stay near the region, even where moving it would cost no scale. */
        double coarsest = fmax(0.05, task->sampling.samples.radius / MS_DEGREE / 2);
        bool pole_allowed = map->family == MS_STERE || map->family == MS_TMERC;
        round_angle(&r, &map->lat_0, coarsest, pole_allowed ? HUGE_VAL : 90);
        if (map->family == MS_STERE && fabs(map->lat_0) == 90)
            map->lon_0 = task->middle_lon / MS_DEGREE; /* it only turns the map */
        round_angle(&r, &map->lon_0, coarsest, HUGE_VAL);
    }
    if (map->family == MS_OMERC)
        round_angle(&r, &map->azimuth, 1, 90);
    r.cost_allowed = exact.cost + price;
    round_factor(&r);
}
