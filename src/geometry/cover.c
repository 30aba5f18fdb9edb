#include "geometry/cover.h"

#include <math.h>
#include <stdlib.h>

double ms_gauss_scale(const ms_chart *chart, double lon, double lat, double x, double y) {
    double scale, convergence;
    modster_factors(chart->map, remainder(lon, 2 * M_PI), lat, &scale, &convergence);
    return scale / ms_base_scale(x, y);
}

/* A circle on the sphere is a circle on the chart, though not about the same centre. */
static bool paint_margin(ms_cover *cover) {
    ms_paths centres = ms_paths_thinned(&cover->outline, fmax(cover->margin / 16, cover->step / 4));
    for (size_t i = 0; i < centres.vertex_count; i++) {
        double x, y;
        ms_chart_forward(cover->chart, centres.x[i], centres.y[i], &x, &y);
        double angle =
            cover->margin * ms_gauss_scale(cover->chart, centres.x[i], centres.y[i], x, y);
        double distance = ms_chart_angle(hypot(x, y)), bearing = atan2(y, x);
        double near = ms_chart_radius(distance - angle), far = ms_chart_radius(distance + angle);
        ms_mask_paint_disc(&cover->mask, (near + far) / 2 * cos(bearing),
                           (near + far) / 2 * sin(bearing), (far - near) / 2);
    }
    bool good = !centres.failed;
    ms_paths_free(&centres);
    return good;
}

bool ms_cover_create(const ms_paths *paths, const ms_chart *chart, double margin, int detail,
                     ms_cover *cover) {
    double angle = ms_chart_angle(chart->radius) + margin / chart->a;
    double length = ms_paths_length(paths, ms_sphere_span);
    *cover = (ms_cover){.chart = chart,
                        .margin = margin / chart->a,
                        .radius = ms_chart_radius(angle),
                        .step = fmax(2 * angle / detail, length / 1e6)};
    cover->mask = ms_mask_create(detail, 1.02 * cover->radius);
    cover->outline = ms_paths_densified(paths, ms_sphere_span, cover->step);
    cover->plane = ms_paths_thinned(&cover->outline, margin > 0 ? cover->step / 2 : 0);
    ms_paths *plane = &cover->plane;
    if (!cover->mask.in || plane->failed)
        return false;
    for (size_t i = 0; i < plane->vertex_count; i++)
        ms_chart_forward(chart, plane->x[i], plane->y[i], &plane->x[i], &plane->y[i]);
    return ms_mask_paint_polygons(&cover->mask, plane) && (margin == 0 || paint_margin(cover));
}

void ms_cover_free(ms_cover *cover) {
    ms_paths_free(&cover->outline);
    ms_paths_free(&cover->plane);
    free(cover->mask.in);
    *cover = (ms_cover){0};
}

void ms_cover_widen(ms_cover *cover) {
    for (size_t i = 0; i < cover->plane.vertex_count; i++) {
        double x = cover->plane.x[i], y = cover->plane.y[i];
        ms_mask_paint_disc(&cover->mask, x, y,
                           1.5 * fmax(cover->mask.spacing, cover->step * ms_base_scale(x, y) / 2));
    }
}

/* A point in doubt, and whether a ray from it crosses the latest polygon an odd number of times. */
typedef struct ray {
    double x, y;
    size_t point, polygon;
    bool odd;
} ray;

static int by_y(const void *left, const void *right) {
    const ray *a = left, *b = right;
    return (a->y > b->y) - (a->y < b->y);
}

static size_t first_ray_from(const ray *rays, size_t count, double y) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (rays[middle].y < y)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static void cross_edge(const double *x, const double *y, size_t polygon, ray *rays, size_t count,
                       bool *in) {
    for (size_t i = first_ray_from(rays, count, fmin(y[0], y[1]));
         i < count && rays[i].y < fmax(y[0], y[1]); i++) {
        ray *r = &rays[i];
        if (r->polygon != polygon) {
            in[r->point] |= r->odd;
            r->polygon = polygon;
            r->odd = false;
        }
        r->odd ^= r->x < x[0] + (r->y - y[0]) / (y[1] - y[0]) * (x[1] - x[0]);
    }
}

bool ms_cover_test(const ms_cover *cover, bool exactly, size_t count, const double *x,
                   const double *y, bool *in) {
    ray *rays = exactly ? malloc((count + 1) * sizeof *rays) : NULL;
    size_t doubts = 0;
    if (exactly && !rays)
        return false;
    for (size_t i = 0; i < count; i++) {
        in[i] = exactly ? ms_mask_surrounds(&cover->mask, x[i], y[i])
                        : ms_mask_holds(&cover->mask, x[i], y[i]);
        if (exactly && !in[i] && hypot(x[i], y[i]) <= 1.02 * cover->radius)
            rays[doubts++] = (ray){x[i], y[i], i, 0, false};
    }
    if (doubts > 0)
        qsort(rays, doubts, sizeof *rays, by_y);
    const ms_paths *plane = &cover->plane;
    for (size_t p = 0, polygon = 0; p < plane->count && doubts > 0; p++) {
        const ms_path *ring = &plane->path[p];
        polygon += ring->kind == MODSTER_OUTER_RING;
        for (size_t i = ring->start; ms_is_ring(ring) && i + 1 < ring->start + ring->count; i++)
            cross_edge(plane->x + i, plane->y + i, polygon, rays, doubts, in);
    }
    for (size_t i = 0; i < doubts; i++)
        in[rays[i].point] |= rays[i].odd;
    free(rays);
    return true;
}
