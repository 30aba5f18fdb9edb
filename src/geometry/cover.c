#include "geometry/cover.h"

#include <math.h>
#include <stdlib.h>

double ms_gauss_scale(const ms_chart *chart, double lon, double lat, double x, double y) {
    double scale, convergence;
    modster_factors(chart->map, remainder(lon, 2 * M_PI), lat, &scale, &convergence);
    return scale / ms_base_scale(x, y);
}

/* A circle on the sphere is a circle on the chart, though not about the same centre. */
ms_disc ms_margin_about(const ms_cover *cover, double lon, double lat) {
    double x, y;
    ms_chart_forward(cover->chart, lon, lat, &x, &y);
    double angle = cover->margin * ms_gauss_scale(cover->chart, lon, lat, x, y);
    double distance = ms_chart_angle(hypot(x, y)), bearing = atan2(y, x);
    double near = ms_chart_radius(distance - angle), far = ms_chart_radius(distance + angle);
    return (ms_disc){(near + far) / 2 * cos(bearing), (near + far) / 2 * sin(bearing),
                     (far - near) / 2};
}

static bool paint_margin(ms_cover *cover) {
    ms_paths centres = ms_paths_thinned(&cover->outline, fmax(cover->margin / 16, cover->step / 4));
    for (size_t i = 0; i < centres.vertex_count; i++) {
        ms_disc disc = ms_margin_about(cover, centres.x[i], centres.y[i]);
        ms_mask_paint_disc(&cover->mask, disc.x, disc.y, disc.radius);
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
    ms_chart_forward_all(chart, plane->vertex_count, plane->x, plane->y);
    if (!(cover->polygons = ms_inside_on_plane(plane)))
        return false;
    ms_mask_paint_polygons(&cover->mask, cover->polygons);
    return margin == 0 || paint_margin(cover);
}

void ms_cover_free(ms_cover *cover) {
    ms_paths_free(&cover->outline);
    ms_paths_free(&cover->plane);
    ms_inside_destroy(cover->polygons);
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

bool ms_cover_holds(const ms_cover *cover, bool exactly, double x, double y) {
    return exactly ? ms_mask_surrounds(&cover->mask, x, y) || ms_inside_holds(cover->polygons, x, y)
                   : ms_mask_holds(&cover->mask, x, y);
}
