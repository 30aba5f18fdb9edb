#include "design/radius.h"

#include "core/angle.h"
#include "settings/settings.h"

#include <math.h>

static double farthest_sample(const modster_map *map, const ms_samples *samples) {
    double greatest = 0;
    for (size_t start = 0; start < samples->count; start += MS_BATCH) {
        double x[MS_BATCH], y[MS_BATCH];
        size_t count = ms_samples_batch(samples, start, x, y);
        modster_forward_array(map, count, x, y);
        for (size_t i = 0; i < count; i++)
            greatest = fmax(greatest, x[i] * x[i] + y[i] * y[i]);
    }
    return sqrt(greatest);
}

/* To three digits, and to whole metres at the least. */
static double in_round_figures(double metres, double (*rounded)(double)) {
    double unit = pow(10, fmax(0, floor(log10(metres)) - 2));
    return unit * rounded(metres / unit);
}

/* Of the area of use, which is rounded outwards; HUGE_VAL if one is not in the map's domain. */
static double farthest_corner(const modster_map *map, const modster_bounds *b) {
    const double out = 0.01 * MS_DEGREE;
    double greatest = 0, x, y;
    for (int i = 0; i < 4; i++) {
        modster_forward(map, i % 2 ? b->east + out : b->west - out,
                        i / 2 ? fmin(b->north + out, M_PI_2) : fmax(b->south - out, -M_PI_2), &x,
                        &y);
        greatest = fmax(greatest, hypot(x, y));
    }
    return greatest;
}

/* Some programs, such as cartopy, take a map's bounds from the corners of its area of use. */
static double usual_radius(const modster_map *map, const modster_bounds *bounds, double region) {
    double corner = farthest_corner(map, bounds);
    if (corner < 2 * region)
        region = fmax(region, corner);
    double sane = in_round_figures(modster_widest_radius(map, 2), floor);
    return sane >= 1.01 * region ? sane : in_round_figures(1.05 * region, ceil);
}

modster_status ms_choose_radius(const ms_task *task, const modster_params *params, double *radius) {
    *radius = task->request->radius;
    if (isinf(*radius))
        return MODSTER_OK;
    modster_map *map;
    modster_status status = modster_map_create(params, &map);
    if (status != MODSTER_OK)
        return status;
    double region = farthest_sample(map, &task->sampling.samples);
    if (*radius == 0)
        *radius = usual_radius(map, &task->bounds, region);
    else if (*radius < 1.001 * region)
        status = ms_bad_setting(task->request->settings, "radius",
                                "the region reaches beyond that; it needs %g km",
                                in_round_figures(1.001 * region, ceil) / 1000);
    modster_map_destroy(map);
    return status;
}
