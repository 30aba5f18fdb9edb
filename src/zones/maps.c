#include "zones/maps.h"

#include "core/error.h"
#include "design/definition.h"
#include "design/fitted_map.h"
#include "measure/projector.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>

/* A zone's map before it has a false origin. */
typedef struct draft {
    ms_request request;
    ms_task task;
    ms_fitted_map map;
    modster_bounds extent; /* of the zone on the map, in its unit */
} draft;

static modster_status find_extent(const ms_zone *zone, draft *d) {
    const ms_paths *rings = &zone->region->paths;
    ms_paths plane = ms_paths_densified(rings, ms_sphere_span, d->task.sampling.chart.radius / 20);
    modster_crs *crs = NULL;
    ms_projector *projector = NULL;
    modster_status status =
        plane.failed ? MS_OUT_OF_MEMORY() : modster_crs_open(d->map.definition, NULL, &crs);
    if (status == MODSTER_OK)
        status = ms_projector_create(crs, NULL, &projector);
    for (size_t i = 0; i < plane.vertex_count; i++)
        plane.x[i] = remainder(plane.x[i], 2 * M_PI);
    if (status == MODSTER_OK &&
        ms_projector_forward(projector, plane.vertex_count, plane.x, plane.y) > 0)
        status = MS_FAIL(MODSTER_NO_SOLUTION, "its map does not show all of it");
    modster_bounds box = ms_paths_extent(&plane);
    double unit = d->request.unit.metres;
    d->extent =
        (modster_bounds){box.west / unit, box.south / unit, box.east / unit, box.north / unit};
    ms_projector_destroy(projector);
    modster_crs_destroy(crs);
    ms_paths_free(&plane);
    return status;
}

static modster_status fit(const ms_request *request, ms_zone *zone, draft *d) {
    d->request = *request;
    d->request.settings = NULL; /* the progress is that of the whole system */
    d->request.has_false_origin = true;
    modster_status status = ms_task_create(zone->region, &d->request, &d->task);
    if (status == MODSTER_OK)
        status = ms_fit_requested(&d->task, &d->map);
    if (status == MODSTER_OK)
        status = find_extent(zone, d);
    zone->distortion = d->map.distortion;
    if (status == MODSTER_OK || status == MODSTER_NO_MEMORY)
        return status;
    return MS_FAIL(status, "the zone %.200s: %.800s", zone->name, modster_error());
}

/*
 * Zone n has its eastings between n and n + 1 blocks, so that they begin with its number. Northings
 * stay positive for half the zone's size beyond it.
 */
static modster_status finish(draft *d, int number, double block, ms_zone *zone) {
    const modster_bounds *e = &d->extent;
    double step = block / 100, size = fmax(e->east - e->west, e->north - e->south);
    double x_0 = step * round(((number + 0.5) * block - (e->west + e->east) / 2) / step);
    double y_0 = step * ceil(fmax(0, size / 2 - e->south) / step);
    d->map.params.x_0 = d->request.x_0 = x_0 * d->request.unit.metres;
    d->map.params.y_0 = d->request.y_0 = y_0 * d->request.unit.metres;
    free(d->map.definition);
    d->map.definition = NULL;
    modster_status status =
        d->map.family == MS_MOD_STER
            ? ms_define_polynomial(&d->task, &d->map.params, d->map.radius, &d->map.definition)
            : ms_define_standard(&d->task, &d->map.standard, &d->map.definition);
    zone->family = d->map.family;
    return status == MODSTER_OK ? ms_fitted_crs(&d->task, &d->map, &zone->crs) : status;
}

modster_status ms_design_zones(const ms_request *request, bool all, ms_system *system,
                               const ms_zone **failed) {
    *failed = NULL;
    draft *drafts = calloc((size_t)system->count, sizeof *drafts);
    modster_status status = drafts ? MODSTER_OK : MS_OUT_OF_MEMORY();
    double block = 1e6;
    bool stopped = false;
    for (int i = 0; i < system->count && status == MODSTER_OK && !stopped; i++) {
        ms_zone *zone = &system->zone[i];
        status = ms_progress(request->settings, "designing the zones", (double)i / system->count);
        if (status == MODSTER_OK)
            status = fit(request, zone, &drafts[i]);
        if (!all && (status == MODSTER_NO_SOLUTION ||
                     (status == MODSTER_OK && !ms_zone_meets(zone, &request->criterion.band)))) {
            *failed = zone;
            stopped = true;
            status = MODSTER_OK;
        }
        while (status == MODSTER_OK && !stopped &&
               drafts[i].extent.east - drafts[i].extent.west > 0.9 * block)
            block *= 10;
    }
    for (int i = 0; drafts && i < system->count; i++) {
        if (status == MODSTER_OK && !stopped)
            status = finish(&drafts[i], i + 1, block, &system->zone[i]);
        free(drafts[i].map.definition);
        ms_task_free(&drafts[i].task);
    }
    free(drafts);
    return status;
}
