/* ms_sample_region() */
#include "core/angle.h"
#include "core/error.h"
#include "region/mask.h"
#include "region/samples.h"
#include "settings/settings.h"

#include <geodesic.h>

#include <stdlib.h>

typedef struct sampler {
    const ms_chart *chart;
    struct geod_geodesic globe;
    double margin;
    ms_mask mask;
    ms_samples *samples;
} sampler;

/* k' of (26-1) on the chart. */
static double base_scale(double x, double y) {
    return 1 + (x * x + y * y) / 4;
}

/* cos chi / m at a point whose place on the chart is known. */
static double gauss_scale(const sampler *s, double lon, double lat, double x, double y) {
    double scale, convergence;
    modster_factors(s->chart->map, remainder(lon, 2 * M_PI), lat, &scale, &convergence);
    return scale / base_scale(x, y);
}

static void add(sampler *s, double lon, double lat, double x, double y, bool interior) {
    double gauss = gauss_scale(s, lon, lat, x, y), scale = gauss * base_scale(x, y);
    ms_samples_add(s->samples,
                   (ms_sample){remainder(lon, 2 * M_PI), lat, log(gauss),
                               (float)(x / s->samples->radius), (float)(y / s->samples->radius),
                               interior ? (float)(1 / (scale * scale)) : 0, .interior = interior});
}

/* Turns the outline into the chart's coordinates as it goes. */
static void sample_outline(sampler *s, ms_paths *outline) {
    for (size_t i = 0; i < outline->vertex_count; i++) {
        double lon = outline->x[i], lat = outline->y[i];
        ms_chart_forward(s->chart, lon, lat, &outline->x[i], &outline->y[i]);
        add(s, lon, lat, outline->x[i], outline->y[i], false);
    }
}

/* A circle on the sphere is a circle on the chart, though not about the same centre. */
static void paint_margin(sampler *s, const ms_paths *outline) {
    ms_paths centres = ms_paths_thinned(outline, s->margin / s->globe.a / 16);
    s->samples->failed |= centres.failed;
    for (size_t i = 0; i < centres.vertex_count; i++) {
        double x, y;
        ms_chart_forward(s->chart, centres.x[i], centres.y[i], &x, &y);
        double angle = s->margin / s->globe.a * gauss_scale(s, centres.x[i], centres.y[i], x, y);
        double distance = ms_chart_angle(hypot(x, y)), bearing = atan2(y, x);
        double near = ms_chart_radius(distance - angle), far = ms_chart_radius(distance + angle);
        ms_mask_paint_disc(&s->mask, (near + far) / 2 * cos(bearing),
                           (near + far) / 2 * sin(bearing), (far - near) / 2);
    }
    ms_paths_free(&centres);
}

/* The points at the margin's distance from one vertex, over an arc of azimuths. */
static void sample_arc(sampler *s, double lon, double lat, double from, double sweep) {
    int steps = (int)ceil(fabs(sweep) / (4 * MS_DEGREE) - 0.1);
    for (int i = 0; i <= steps; i++) {
        double azimuth = from + (steps ? sweep * i / steps : 0), to_lon, to_lat, x, y;
        geod_direct(&s->globe, lat / MS_DEGREE, lon / MS_DEGREE, azimuth / MS_DEGREE, s->margin,
                    &to_lat, &to_lon, NULL);
        if (ms_chart_forward(s->chart, to_lon * MS_DEGREE, to_lat * MS_DEGREE, &x, &y) &&
            !ms_mask_surrounds(&s->mask, x, y))
            add(s, to_lon * MS_DEGREE, to_lat * MS_DEGREE, x, y, false);
    }
}

/* The rim is made of each edge's two offsets, and an arc round the outside of each corner. */
static void sample_rim(sampler *s, const ms_paths *outline) {
    for (const ms_path *path = outline->path; path < outline->path + outline->count; path++) {
        const double *lon = outline->x + path->start, *lat = outline->y + path->start;
        for (size_t i = 0; i < path->count; i++) {
            if (path->kind == MODSTER_POINTS || i == 0 || i + 1 == path->count) {
                sample_arc(s, lon[i], lat[i], 0, 2 * M_PI);
                continue;
            }
            double in = atan2((lon[i] - lon[i - 1]) * cos(lat[i]), lat[i] - lat[i - 1]);
            double out = atan2((lon[i + 1] - lon[i]) * cos(lat[i]), lat[i + 1] - lat[i]);
            double turn = remainder(out - in, 2 * M_PI), outside = -copysign(M_PI_2, turn);
            sample_arc(s, lon[i], lat[i], in + outside, turn);
            sample_arc(s, lon[i], lat[i], out - outside, 0);
        }
    }
}

/* A long outline is thinned first, and the margin widened by the gap so that nothing is missed. */
static void sample_margin(sampler *s, const ms_paths *outline, double step, size_t most) {
    double gap = outline->vertex_count <= most ? 0 : step / 4;
    ms_paths thinned = ms_paths_thinned(outline, gap);
    while (thinned.vertex_count > most + 2 * outline->count && gap < 8 * step) {
        ms_paths_free(&thinned);
        gap *= 1.5;
        thinned = ms_paths_thinned(outline, gap);
    }
    s->samples->failed |= thinned.failed;
    paint_margin(s, &thinned);
    s->margin += gap * s->globe.a / 2;
    sample_rim(s, &thinned);
    ms_paths_free(&thinned);
}

/* Returns how many it added. */
static size_t sample_interior(sampler *s, size_t wanted) {
    const ms_mask *mask = &s->mask;
    size_t inside = 0, before = s->samples->count;
    for (size_t i = 0; i < (size_t)mask->size * mask->size; i++)
        inside += mask->in[i];
    int stride = (int)ceil(sqrt((double)(inside + 1) / (double)wanted));
    for (int row = stride / 2; row < mask->size; row += stride) {
        for (int column = stride / 2; column < mask->size; column += stride) {
            double x = ms_mask_place(mask, column), y = ms_mask_place(mask, row), lon, lat;
            if (mask->in[(size_t)row * mask->size + column] &&
                modster_inverse(s->chart->map, x, y, &lon, &lat) == MODSTER_OK)
                add(s, lon, lat, x, y, true);
        }
    }
    return s->samples->count - before;
}

modster_status ms_sample_region(const modster_region *region, const ms_chart *chart, double margin,
                                int detail, const modster_settings *settings, ms_samples *samples) {
    double angle = ms_chart_angle(chart->radius) + margin / region->datum.a;
    *samples = (ms_samples){.radius = ms_chart_radius(angle)};
    sampler s = {.chart = chart,
                 .margin = margin,
                 .mask = ms_mask_create(detail, 1.02 * samples->radius),
                 .samples = samples};
    geod_init(&s.globe, region->datum.a, 1 - sqrt(1 - region->datum.es));

    double step = fmax(2 * angle / detail, ms_paths_length(&region->paths, ms_sphere_span) / 1e6);
    ms_paths outline = ms_paths_densified(&region->paths, ms_sphere_span, step);
    ms_paths plane = ms_paths_thinned(&outline, margin > 0 ? step / 2 : 0);
    samples->failed = !s.mask.in || plane.failed;
    if (!samples->failed) {
        sample_outline(&s, &plane);
        samples->failed |= !ms_mask_paint_polygons(&s.mask, &plane);
        if (margin > 0)
            sample_margin(&s, &outline, step, 20 * (size_t)detail);
        /* Lines, points and mere specks of land have no area to average over. */
        if (sample_interior(&s, 16 * (size_t)detail) < 100)
            for (size_t i = 0; i < samples->count; i++)
                samples->at[i].area = 1;
    }
    ms_paths_free(&plane);
    ms_paths_free(&outline);
    free(s.mask.in);
    return samples->failed ? MS_OUT_OF_MEMORY() : ms_progress(settings, "sampling the region", 1);
}
