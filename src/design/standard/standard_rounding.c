#include "design/standard/standard_rounding.h"

#include "core/angle.h"

typedef struct rounding {
    const ms_task *task;
    ms_standard_map *map;
    double cost_allowed, worst_allowed;
} rounding;

/* With the best factor. It leaves the map's ln k for score_with(). */
static ms_score score_of(const ms_task *task, const ms_standard_map *map) {
    ms_standard_scales(map, &task->sphere);
    return ms_score_of(&task->criterion, task->sphere.samples, task->sphere.ln_k);
}

static ms_score score_with(const ms_task *task, double factor) {
    return ms_score_at(&task->criterion, task->sphere.samples, task->sphere.ln_k, factor);
}

static bool is_cheap(const rounding *r, ms_score score) {
    return score.cost <= r->cost_allowed && score.worst <= r->worst_allowed;
}

/* Takes the coarsest cheap step, of `coarsest` degrees at most, that stays below the limit. */
static void round_angle(const rounding *r, double *angle, double coarsest, double limit) {
    static const double per_degree[] = {1, 2, 4, 10, 20, 100, 1e3, 1e4, 1e5};
    const double exact = *angle;
    for (size_t i = 0; i < sizeof per_degree / sizeof *per_degree; i++) {
        *angle = round(exact * per_degree[i]) / per_degree[i];
        if (1 / per_degree[i] <= coarsest && fabs(*angle) < limit &&
            is_cheap(r, score_of(r->task, r->map)))
            return;
    }
    *angle = exact;
}

static ms_score round_factor(const rounding *r) {
    r->map->k_0 = 1;
    ms_score score = score_of(r->task, r->map);
    const double best = score.factor;
    for (int decimals = 4; decimals <= 10; decimals++) {
        r->map->k_0 = round(best * pow(10, decimals)) / pow(10, decimals);
        score = score_with(r->task, r->map->k_0);
        if (is_cheap(r, score))
            break;
    }
    return score;
}

static ms_score round_cheaply(const ms_task *task, bool anchored, ms_standard_map *map) {
    const double limit = fmax(task->request->within, task->criterion.cap);
    ms_score exact = score_of(task, map);
    double price = fmax(0.1e-6, 0.005 * exact.cost);
    if (task->criterion.kind == MS_BY_SHARE)
        price = task->criterion.band.has_targets ? 2e-4 : 1e-3;
    rounding r = {task, map, exact.cost + price / 2, /* the rest is for the factor */
                  exact.worst <= limit ? limit : HUGE_VAL};
    if (!anchored) {
        /* The origin must stay near the region, even where moving it would cost no scale. */
        double coarsest = fmax(0.05, task->sampling.samples.radius / MS_DEGREE / 2);
        round_angle(&r, &map->lat_0, coarsest, ms_may_centre_on_pole(map->family) ? HUGE_VAL : 90);
        if (map->family == MS_STERE && fabs(map->lat_0) == 90)
            map->lon_0 = task->middle_lon / MS_DEGREE; /* it only turns the map */
        round_angle(&r, &map->lon_0, coarsest, HUGE_VAL);
    }
    if (map->family == MS_OMERC)
        round_angle(&r, &map->azimuth, 1, 90);
    r.cost_allowed = exact.cost + price;
    return round_factor(&r);
}

/* The nth nearest multiple of a step, counting from 0. */
static double neighbour(double value, double steps_per_unit, int n) {
    double steps = value * steps_per_unit, nearest = round(steps);
    int away = n % 2 ? (n + 1) / 2 : -n / 2;
    return (nearest + (steps < nearest ? -away : away)) / steps_per_unit;
}

/* Tries the two nearest scales of six decimals on a map whose angles are round. */
static void try_ngs_scales(const ms_task *task, ms_standard_map tried, ms_standard_map *best,
                           ms_score *least) {
    if (fabs(tried.azimuth) >= 90 ||
        fabs(tried.lat_0) > (ms_may_centre_on_pole(tried.family) ? 90 : 89.99))
        return;
    const double factor = score_of(task, &tried).factor;
    for (int n = 0; n < 2; n++) {
        tried.k_0 = neighbour(factor, 1e6, n);
        ms_score score = score_with(task, tried.k_0);
        if (score.cost < least->cost) {
            *best = tried;
            *least = score;
        }
    }
}

/* A transverse Mercator's latitude and a conic's meridian change no scale, and need no search. */
static ms_score round_as_ngs(const ms_task *task, bool anchored, ms_standard_map *map) {
    const ms_standard_map exact = *map;
    int lats = anchored || map->family == MS_TMERC ? 1 : 5,
        lons = anchored || map->family == MS_LCC ? 1 : 5;
    int azimuths = map->family == MS_OMERC ? 3 : 1;
    ms_score least = {.cost = HUGE_VAL};
    for (int i = 0; i < lats * lons * azimuths; i++) {
        ms_standard_map tried = {
            exact.family, remainder(neighbour(exact.lon_0, MS_NGS_STEPS_PER_DEGREE, i % lons), 360),
            neighbour(exact.lat_0, MS_NGS_STEPS_PER_DEGREE, i / lons % lats),
            neighbour(exact.azimuth, 1, i / lons / lats), .k_0 = 1};
        try_ngs_scales(task, tried, map, &least);
    }
    return least;
}

ms_score ms_round_standard(const ms_task *task, bool anchored, ms_standard_map *map) {
    return (task->request->rounding == MS_ROUND_NGS ? round_as_ngs : round_cheaply)(task, anchored,
                                                                                    map);
}
