/* ms_fit_standard(): a search over the one or two numbers that shape each family's scale. */
#include "design/standard/standard_fit.h"

#include "core/angle.h"
#include "design/few_samples.h"
#include "settings/settings.h"
#include "support/minimise.h"

typedef struct contest {
    const ms_task *task;
    ms_family family;
    bool anchored;
    double reach;  /* how far from the chart's centre the line or point of least scale may lie */
    double across; /* a direction on the chart, while the offset across it is sought alone */
    int parts;     /* of a scan */
    ms_sphere_points few;
} contest;

/* PROJ's cone cannot be quite flat, nor a map of Gauss's sphere be centred on a pole. */
static const double LAST_LATITUDE = 89.999;

static double clamp(double value, double limit) {
    return fmax(-limit, fmin(limit, value));
}

/* Sets the origin at a place on the chart, and returns the chart's convergence there. */
static double place_origin(const contest *c, double x, double y, ms_standard_map *map) {
    double lon, lat, scale, convergence;
    modster_inverse(c->task->sampling.chart.map, x, y, &lon, &lat);
    modster_factors(c->task->sampling.chart.map, lon, lat, &scale, &convergence);
    map->lon_0 = lon / MS_DEGREE;
    map->lat_0 = lat / MS_DEGREE;
    return convergence;
}

/*
 * The numbers are the stereographic's centre on the chart; the conic's parallel; the transverse
 * Mercator's meridian; and the direction of the oblique Mercator's line on the chart, with its
 * distance to the right of the chart's centre, as a share of the reach.
 */
static ms_standard_map map_at(const contest *c, const double *at) {
    const ms_task *task = c->task;
    ms_standard_map map = {c->family, task->middle_lon / MS_DEGREE, task->middle_lat / MS_DEGREE,
                           .k_0 = 1};
    double azimuth = at[0];
    if (c->anchored) {
        map.lon_0 = task->request->lon_0 / MS_DEGREE;
        map.lat_0 = task->request->lat_0 / MS_DEGREE;
    } else if (ms_is_stereographic(c->family)) {
        place_origin(c, at[0], at[1], &map);
    } else if (c->family == MS_LCC) {
        map.lat_0 = at[0] / MS_DEGREE;
    } else if (c->family == MS_TMERC) {
        map.lon_0 = at[0] / MS_DEGREE;
    } else {
        double distance = at[1] * c->reach;
        azimuth += place_origin(c, distance * cos(at[0]), -distance * sin(at[0]), &map);
    }
    map.lon_0 = remainder(map.lon_0, 360);
    if (!ms_may_centre_on_pole(c->family))
        map.lat_0 = clamp(map.lat_0, LAST_LATITUDE);
    if (c->family == MS_OMERC) /* at 90 degrees, PROJ would take it for the Swiss projection */
        map.azimuth = clamp(remainder(azimuth / MS_DEGREE, 180), 89.99);
    return map;
}

static ms_score score_at(const contest *c, const double *at, const ms_sphere_points *points) {
    ms_standard_map map = map_at(c, at);
    ms_standard_scales(&map, points);
    return ms_score_of(&c->task->criterion, points->samples, points->ln_k);
}

static double objective(const double *at, void *data) {
    contest *c = data;
    return score_at(c, at, &c->few).cost;
}

static void numbers_at_offset(const contest *c, double offset, double *at) {
    bool line = c->family == MS_OMERC;
    at[0] = line ? c->across : offset * c->reach * cos(c->across);
    at[1] = line ? offset : offset * c->reach * sin(c->across);
}

static double objective_of_offset(const double *offset, void *data) {
    double at[2];
    numbers_at_offset(data, *offset, at);
    return objective(at, data);
}

/* The cost has several valleys, so the simplex starts from the best of a fan of directions. */
static void scan_directions(contest *c, double *at) {
    int directions = c->task->criterion.kind == MS_BY_SHARE ? 12 : 9;
    double least = HUGE_VAL;
    for (int i = 0; i < directions; i++) {
        c->across = M_PI * i / directions;
        double offset = ms_minimise_1(objective_of_offset, c, -1, 1, c->parts);
        double cost = objective_of_offset(&offset, c);
        if (cost < least) {
            least = cost;
            numbers_at_offset(c, offset, at);
        }
    }
}

static void search(contest *c, bool first, double *at) {
    const ms_chart *chart = &c->task->sampling.chart;
    if (c->anchored) {
        if (c->family == MS_OMERC)
            at[0] = ms_minimise_1(objective, c, -M_PI_2, M_PI_2, c->parts);
    } else if (ms_is_stereographic(c->family)) {
        if (first && c->task->criterion.kind == MS_BY_SHARE)
            scan_directions(c, at);
        ms_minimise_2(objective, c, c->reach / c->parts, at);
    } else if (c->family == MS_LCC) {
        at[0] = ms_minimise_1(objective, c, clamp(chart->lat_0 - c->reach, M_PI_2),
                              clamp(chart->lat_0 + c->reach, M_PI_2), c->parts);
    } else if (c->family == MS_TMERC) {
        double reach = fmin(M_PI_2, c->reach / cos(chart->lat_0));
        at[0] = ms_minimise_1(objective, c, chart->lon_0 - reach, chart->lon_0 + reach, c->parts);
    } else {
        if (first)
            scan_directions(c, at);
        ms_minimise_2(objective, c, first ? 0.1 : 0.02, at);
    }
}

/*
 * At the angle d from its line of least scale, a map's ln k has the slope d. So to follow sloping
 * ground, that line may have to lie well outside the region.
 */
static double reach_of(const ms_samples *all) {
    const double steepest = 0.2;
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (const ms_sample *s = all->at; s < all->at + all->count; s++) {
        low = s->ground < low ? s->ground : low;
        high = s->ground > high ? s->ground : high;
    }
    return all->radius + fmin(steepest, (high - low) / all->radius);
}

/* Searches on a few samples, and takes in those that prove to matter. Usually two rounds. */
modster_status ms_fit_standard(const ms_task *task, ms_family family, bool anchored,
                               ms_standard_map *map, ms_score *score) {
    enum { MAX_ROUNDS = 6 };
    const ms_sphere_points *all = &task->sphere;
    contest c = {task, family, anchored, reach_of(all->samples), .parts = 8};
    bool has_two_numbers = family != MS_LCC && family != MS_TMERC;
    if (task->criterion.kind == MS_BY_SHARE) /* its valleys are as narrow as the band */
        c.parts = has_two_numbers ? 24 : 96;
    ms_samples few = task->criterion.kind == MS_BY_MINIMAX ? ms_few_samples(task, 200, 200)
                     : task->criterion.cap > 0
                         ? ms_few_samples(task, 200, has_two_numbers ? 3000 : 6000)
                         : ms_few_samples(task, 0, 400);
    modster_status status = MODSTER_OK;
    double at[2] = {0, 0};
    *map = map_at(&c, at);
    *score = (ms_score){.cost = HUGE_VAL, .worst = HUGE_VAL, .factor = 1};
    for (int round = 0; round < MAX_ROUNDS; round++) {
        status = ms_sphere_points_create(&few, all->es, all->seam_allowed, &c.few);
        if (status == MODSTER_OK)
            status = ms_progress(task->request->settings, "fitting the standard maps",
                                 (family + (double)round / MAX_ROUNDS) / MS_MOD_STER);
        if (status != MODSTER_OK)
            break;
        search(&c, round == 0, at);
        ms_score expected = score_at(&c, at, &c.few), found = score_at(&c, at, all);
        ms_sphere_points_free(&c.few);
        if (found.cost < score->cost) {
            *score = found;
            *map = map_at(&c, at);
        }
        if (!isfinite(found.cost) || !ms_missed_extremes(&task->criterion, &expected, &found, 5e-4))
            break;
        ms_samples_take_worst(all->samples, all->ln_k, expected.low, expected.high, &few);
    }
    ms_sphere_points_free(&c.few);
    ms_samples_free(&few);
    map->lon_0 = round(1e6 * map->lon_0) / 1e6;
    map->lat_0 = round(1e6 * map->lat_0) / 1e6;
    map->azimuth = round(1e6 * map->azimuth) / 1e6;
    map->k_0 = round(1e10 * score->factor) / 1e10;
    return status;
}
