#include "design/fitted_map.h"

#include "core/error.h"
#include "crs/assemble.h"
#include "design/definition.h"
#include "design/polynomial_scale.h"
#include "design/radius.h"
#include "design/standard/standard_fit.h"
#include "design/standard/standard_rounding.h"
#include "region/ground.h"

#include <math.h>
#include <stdlib.h>

static modster_status measure(const ms_fitted_map *map, const ms_sphere_points *points,
                              ms_distortion *distortion) {
    modster_status status = MODSTER_OK;
    if (map->family == MS_MOD_STER)
        status = ms_polynomial_scales(&map->params, points->samples, points->ln_k);
    else
        ms_standard_scales(&map->standard, points);
    if (status == MODSTER_OK)
        *distortion = ms_distortion_of(points->samples, points->ln_k, points->ln_k);
    return status;
}

modster_status ms_measure_fitted(const ms_task *task, const ms_fitted_map *map,
                                 const ms_samples *samples, ms_distortion *distortion) {
    ms_sphere_points points;
    modster_status status = ms_sphere_points_create(samples, task->sphere.es, true, &points);
    if (status == MODSTER_OK)
        status = measure(map, &points, distortion);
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
        status = measure(map, &task->sphere, &map->distortion);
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
    measure(map, &task->sphere, &map->distortion);
    return ms_define_rival(task, &map->standard, &map->definition);
}

static modster_status fit_standard(const ms_task *task, ms_fitted_map *map) {
    const ms_request *r = task->request;
    const char *name = ms_family_names[r->family];
    if (ms_has_seam(task, r->family))
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "the region circles a pole, so %s would cut it open; use --family stere",
                       name);
    ms_score score;
    modster_status status = ms_fit_standard(task, r->family, r->has_centre, &map->standard, &score);
    if (status != MODSTER_OK)
        return status;
    if (!isfinite(score.cost))
        return MS_FAIL(MODSTER_NO_SOLUTION, "no map of the family %s%s can show the whole region",
                       name, r->has_centre ? " about this centre" : "");
    ms_round_standard(task, r->has_centre, &map->standard);
    measure(map, &task->sphere, &map->distortion);
    double worst = map->distortion.worst;
    if (r->within > 0 && worst > r->within)
        return MS_FAIL(MODSTER_NO_SOLUTION,
                       "no map of the family %s keeps the error within %g ppm; the least found is "
                       "%.1f ppm",
                       name, 1e6 * r->within, ceil(1e7 * worst) / 10);
    return ms_define_standard(task, &map->standard, &map->definition);
}

modster_status ms_fit_requested(ms_task *task, ms_fitted_map *map) {
    *map = (ms_fitted_map){.family = task->request->family};
    return map->family == MS_MOD_STER ? fit_polynomial(task, map) : fit_standard(task, map);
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
