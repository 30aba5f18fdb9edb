#include "design/fitted_map.h"

#include "core/error.h"
#include "crs/assemble.h"
#include "design/definition.h"
#include "design/polynomial_scale.h"
#include "design/radius.h"
#include "design/standard/standard_choice.h"
#include "design/standard/standard_fit.h"
#include "region/ground.h"

#include <math.h>
#include <stdlib.h>

static modster_status measure(const ms_task *task, const ms_fitted_map *map,
                              const ms_sphere_points *points, ms_distortion *distortion) {
    modster_status status = MODSTER_OK;
    if (map->family == MS_MOD_STER)
        status = ms_polynomial_scales(&map->params, points->samples, points->ln_k);
    else
        ms_standard_scales(&map->standard, points);
    if (status == MODSTER_OK)
        *distortion = ms_distortion_of(points->samples, points->ln_k, points->ln_k,
                                       task->criterion.band.width);
    return status;
}

modster_status ms_measure_fitted(const ms_task *task, const ms_fitted_map *map,
                                 const ms_samples *samples, ms_distortion *distortion) {
    ms_sphere_points points;
    modster_status status = ms_sphere_points_create(samples, task->sphere.es, true, &points);
    if (status == MODSTER_OK)
        status = measure(task, map, &points, distortion);
    ms_sphere_points_free(&points);
    return status;
}

static modster_status fit_polynomial(const ms_task *task, ms_fitted_map *map) {
    ms_candidate chosen;
    modster_status status = ms_choose_order(task, &chosen, &map->reason);
    if (status != MODSTER_OK)
        return status;
    map->restrained = chosen.restraint > 0;
    map->params = chosen.params;
    map->params.a = task->sampling.region->datum.a;
    status = ms_choose_radius(task, &map->params, &map->radius);
    map->params.x_0 = task->request->x_0;
    map->params.y_0 = task->request->y_0;
    if (status == MODSTER_OK)
        status = measure(task, map, &task->sphere, &map->distortion);
    return status == MODSTER_OK
               ? ms_define_polynomial(task, &map->params, map->radius, &map->definition)
               : status;
}

modster_status ms_fit_rival(const ms_task *task, ms_family family, ms_fitted_map *map) {
    *map = (ms_fitted_map){.family = family};
    if (family == MS_MOD_STER)
        return fit_polynomial(task, map);
    ms_score score;
    modster_status status = ms_fit_standard(task, family, false, &map->standard, &score);
    if (status != MODSTER_OK || !isfinite(score.cost))
        return status;
    measure(task, map, &task->sphere, &map->distortion);
    return ms_define_rival(task, &map->standard, &map->definition);
}

static modster_status choose_standard(const ms_task *task, ms_fitted_map *map) {
    ms_family family = task->request->family;
    bool any = family == MS_BEST_STANDARD;
    ms_fitted_map exact = {.family = family};
    modster_status status = ms_choose_standard(task, any ? MS_LCC : family, any ? MS_OMERC : family,
                                               &exact.standard, &map->standard);
    if (status != MODSTER_OK)
        return status;
    map->family = map->standard.family;
    measure(task, &exact, &task->sphere, &map->unrounded);
    return measure(task, map, &task->sphere, &map->distortion);
}

/* If the best map passes the request's limit, the best of those that do not is sought. */
static modster_status fit_standard(const ms_task *task, ms_fitted_map *map) {
    const ms_request *r = task->request;
    modster_status status = choose_standard(task, map);
    bool too_wide = status == MODSTER_OK && r->within > 0 && map->distortion.worst > r->within;
    if (too_wide && task->criterion.kind == MS_BY_SQUARES) {
        ms_task capped = ms_task_by(task, MS_BY_SQUARES, r->within);
        status = choose_standard(&capped, map);
    }
    if (status == MODSTER_OK && too_wide && map->distortion.worst > r->within)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "no map of the family %s keeps the worst distortion within %g ppm; the "
                       "least found is %.1f ppm",
                       ms_family_names[r->family], 1e6 * r->within,
                       ceil(1e7 * map->distortion.worst) / 10);
    return status == MODSTER_OK ? ms_define_standard(task, &map->standard, &map->definition)
                                : status;
}

static modster_status fit(const ms_task *task, ms_fitted_map *map) {
    *map = (ms_fitted_map){.family = task->request->family};
    return map->family == MS_MOD_STER ? fit_polynomial(task, map) : fit_standard(task, map);
}

/* With no cap, a fit for share would give up on all that it cannot bring within the band. */
static modster_status choose_cap(ms_task *task) {
    ms_task squares = ms_task_by(task, MS_BY_SQUARES, 0);
    ms_fitted_map map;
    modster_status status = fit(&squares, &map);
    task->criterion.cap = fmax(1.5 * map.distortion.worst, 1e-9);
    free(map.definition);
    return status;
}

modster_status ms_fit_requested(ms_task *task, ms_fitted_map *map) {
    *map = (ms_fitted_map){0};
    const ms_criterion *c = &task->criterion;
    modster_status status = c->kind == MS_BY_SHARE && c->cap == 0 ? choose_cap(task) : MODSTER_OK;
    if (status == MODSTER_OK)
        status = fit(task, map);
    if (status != MODSTER_OK || c->cap == 0 || map->distortion.worst <= c->cap)
        return status;
    return MS_FAIL(MODSTER_NO_SOLUTION,
                   "no map of the family %s keeps within a cap of %g ppm; the least cap that can "
                   "be met is %.1f ppm%s",
                   ms_family_names[task->request->family], 1e6 * c->cap,
                   ceil(1e7 * map->distortion.worst) / 10,
                   map->family == MS_MOD_STER ? ", unless --order is raised" : "");
}

static char *remark_on(const ms_task *task, const ms_fitted_map *map) {
    const ms_request *r = task->request;
    ms_buffer remark = {0};
    ms_buffer_add(&remark, "Designed by modster: ");
    if (map->family == MS_MOD_STER)
        ms_buffer_add(&remark, "order %d, ", map->params.order);
    ms_buffer_add(&remark, "%s, margin %g km; scale error %.0f ppm%s.",
                  ms_criterion_name(r->criterion.kind), r->margin.metres / 1000,
                  1e6 * map->distortion.error,
                  ms_has_ground(task->sampling.region) ? " on the ground" : "");
    return ms_buffer_take(&remark);
}

modster_status ms_fitted_crs(const ms_task *task, const ms_fitted_map *map, modster_crs **crs) {
    const modster_region *region = task->sampling.region;
    char *name = ms_format("%s / %s", modster_region_name(region), ms_family_title(map->family));
    char *remark = remark_on(task, map);
    ms_crs_parts parts = {.definition = map->definition,
                          .base = modster_region_crs(region),
                          .name = name,
                          .remark = remark,
                          .area = modster_region_name(region),
                          .bounds = task->bounds};
    modster_status status = name && remark ? ms_crs_assemble(&parts, crs) : MS_OUT_OF_MEMORY();
    free(remark);
    free(name);
    return status;
}
