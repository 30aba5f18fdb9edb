#include "design/task.h"

#include "core/angle.h"

void ms_task_round_point(const ms_task *task, double x, double y, double *lon, double *lat) {
    double size = task->sampling.samples.radius / MS_DEGREE;
    modster_inverse(task->sampling.chart.map, x, y, lon, lat);
    if (90 - fabs(*lat / MS_DEGREE) < size / 100) {
        *lon = 0;
        *lat = copysign(M_PI_2, *lat);
        return;
    }
    double steps = pow(10, fmax(1, ceil(-log10(size / 300))));
    *lon = round(*lon / MS_DEGREE * steps) / steps * MS_DEGREE;
    *lat = round(*lat / MS_DEGREE * steps) / steps * MS_DEGREE;
}

void ms_task_centroid(const ms_task *task, double *x, double *y) {
    const ms_samples *all = &task->sampling.samples;
    double area = 0;
    *x = *y = 0;
    for (const ms_sample *s = all->at; s < all->at + all->count; s++) {
        *x += (double)s->area * s->x;
        *y += (double)s->area * s->y;
        area += s->area;
    }
    *x *= all->radius / area;
    *y *= all->radius / area;
}

/* Off the region a polynomial may run wild, so its north there would say nothing. */
static void find_middle(ms_task *task) {
    if (task->circles_pole) {
        task->middle_lon = 0;
        task->middle_lat = copysign(M_PI_2, task->sampling.chart.lat_0);
        return;
    }
    const ms_samples *all = &task->sampling.samples;
    double x, y, gap = HUGE_VAL;
    ms_task_centroid(task, &x, &y);
    const ms_sample *nearest = all->at;
    for (const ms_sample *s = all->at; s < all->at + all->count; s++) {
        double dx = s->x - x / all->radius, dy = s->y - y / all->radius;
        if (s->area > 0 && dx * dx + dy * dy < gap) {
            gap = dx * dx + dy * dy;
            nearest = s;
        }
    }
    if (sqrt(gap) > 0.02) {
        x = nearest->x * all->radius;
        y = nearest->y * all->radius;
    }
    ms_task_round_point(task, x, y, &task->middle_lon, &task->middle_lat);
}

modster_status ms_task_create(const modster_region *region, const ms_request *request,
                              ms_task *task) {
    *task = (ms_task){.request = request};
    modster_status status =
        ms_sampling_create(region, request->margin, request->settings, &task->sampling);
    if (status != MODSTER_OK)
        return status;
    const ms_samples *all = &task->sampling.samples;
    task->criterion = request->criterion;
    if (all->places_inside.count == 0)
        task->criterion.area_share = 1;
    task->bounds = ms_samples_bounds(all, &task->sampling.chart);
    task->circles_pole = task->bounds.east - task->bounds.west == 2 * M_PI;
    find_middle(task);
    return ms_sphere_points_create(all, task->sampling.chart.es, task->circles_pole, &task->sphere);
}

void ms_task_free(ms_task *task) {
    ms_sphere_points_free(&task->sphere);
    ms_sampling_free(&task->sampling);
}
