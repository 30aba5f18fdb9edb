#include "zones/districts.h"

#include "core/error.h"
#include "region/open.h"
#include "sample/terrain_gaps.h"
#include "settings/settings.h"
#include "support/array.h"
#include "support/text_buffer.h"

#include <math.h>

enum { NAME, TOGETHER, EXISTING, FIELDS };
enum { MOST_DISTRICTS = 20000 };
enum { WHOLE_DETAIL = 512 }; /* no map is fitted to the whole */
enum { DETAIL = 64 };        /* which gives a district some 600 points inside */

static void add_ring(const ms_paths *from, const ms_path *ring, ms_paths *to) {
    ms_paths_begin(to, ring->kind);
    ms_paths_add_all(to, from, ring);
}

void ms_district_copy(const ms_district *district, ms_paths *paths) {
    const ms_paths *own = &district->region->paths;
    for (size_t i = 0; i < own->count; i++)
        add_ring(own, &own->path[i], paths);
}

/* Neighbours across the antimeridian must count their longitudes in the same turn of the globe. */
static void turn_towards(double lon_0, ms_paths *paths) {
    for (const ms_path *ring = paths->path; ring < paths->path + paths->count; ring++) {
        double *lon = paths->x + ring->start, turns = round((*lon - lon_0) / (2 * M_PI));
        for (size_t i = 0; i < ring->count; i++)
            lon[i] -= 2 * M_PI * turns;
    }
}

static double area_of(const ms_paths *paths) {
    double area = 0;
    for (const ms_path *ring = paths->path; ring < paths->path + paths->count; ring++) {
        const double *lon = paths->x + ring->start, *lat = paths->y + ring->start;
        double sum = 0;
        for (size_t i = 1; i < ring->count; i++)
            sum += (lon[i] - lon[i - 1]) * (sin((lat[i] + lat[i - 1]) / 2) - sin(lat[0]));
        area += ring->kind == MODSTER_HOLE ? -fabs(sum) : fabs(sum);
    }
    return fmax(area, 1e-20);
}

static modster_status add_district(ms_districts *all, size_t first, size_t end) {
    const ms_paths *paths = &all->region->paths;
    if (all->count == MOST_DISTRICTS)
        return MS_FAIL(MODSTER_BAD_REGION,
                       "%.200s has more than %d polygons; merge them into larger ones first",
                       all->region->name, MOST_DISTRICTS);
    if (!MS_GROW(all->at, (size_t)all->count))
        return MS_OUT_OF_MEMORY();
    ms_district *d = &all->at[all->count++];
    *d = (ms_district){.feature = paths->path[first].feature};
    if (FIELDS * d->feature < all->region->value_count) {
        char *const *values = all->region->values + FIELDS * d->feature;
        d->name = values[NAME];
        d->together = values[TOGETHER];
        d->existing = values[EXISTING];
    }
    char *label = d->name ? ms_format("\"%.100s\" (feature %zu)", d->name, d->feature + 1)
                          : ms_format("feature %zu", d->feature + 1);
    d->region = label ? ms_region_part(all->region, label) : NULL;
    free(label);
    if (!d->region)
        return MS_OUT_OF_MEMORY();
    for (const ms_path *path = paths->path + first; path < paths->path + end; path++)
        if (ms_is_ring(path))
            add_ring(paths, path, &d->region->paths);
    if (d->region->paths.count == 0 && !d->region->paths.failed)
        return MS_FAIL(MODSTER_BAD_REGION, "%.200s: zones are made of polygons, and %s is none",
                       all->region->name, d->region->name);
    d->region->detail = DETAIL;
    return d->region->paths.failed ? MS_OUT_OF_MEMORY() : MODSTER_OK;
}

static const char *field_of(const modster_settings *settings, const char *name, const char *usual) {
    return ms_setting(settings, name) ? ms_setting(settings, name) : usual;
}

modster_status ms_districts_read(const modster_settings *settings, ms_districts *districts) {
    *districts = (ms_districts){0};
    const char *fields[FIELDS + 1] = {field_of(settings, "name-field", "?name"),
                                      field_of(settings, "together", "?"),
                                      field_of(settings, "existing", "?")};
    modster_status status = ms_region_open(settings, fields, &districts->region);
    if (status == MODSTER_OK) {
        districts->region->detail = WHOLE_DETAIL;
        status = ms_check_terrain_gaps(districts->region, settings);
    }
    const ms_paths *paths = status == MODSTER_OK ? &districts->region->paths : NULL;
    for (size_t first = 0, end = 0; status == MODSTER_OK && first < paths->count; first = end) {
        while (end < paths->count && paths->path[end].feature == paths->path[first].feature)
            end++;
        status = add_district(districts, first, end);
    }
    return status;
}

static modster_status sample(const ms_chart *chart, ms_district *d) {
    ms_paths *rings = &d->region->paths;
    turn_towards(chart->lon_0, rings);
    d->box = ms_paths_extent(rings);
    d->area = area_of(rings);
    ms_chart_forward(chart, rings->x[0], rings->y[0], &d->x, &d->y);
    ms_sampling own;
    modster_status status = ms_sampling_share(d->region, (ms_margin){0}, NULL, &own);
    if (status == MODSTER_OK && !own.shared)
        status = MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK) {
        d->samples = own.samples;
        d->people = own.samples.places_inside.weight;
        d->places = (double)own.samples.places_inside.count;
        d->x = d->y = 0;
    }
    for (size_t i = 0; i < d->samples.count; i++) {
        const ms_sample *s = &d->samples.at[i];
        double x, y;
        ms_chart_forward(chart, s->lon, s->lat, &x, &y);
        d->x += s->area * x;
        d->y += s->area * y;
    }
    ms_sampling_free(&own);
    return status == MODSTER_BAD_REGION ? MODSTER_OK : status; /* it is too small for a chart */
}

modster_status ms_districts_sample(const modster_settings *settings, ms_districts *districts) {
    modster_status status =
        ms_sampling_create(districts->region, (ms_margin){0}, settings, &districts->sampling);
    for (int i = 0; i < districts->count && status == MODSTER_OK; i++) {
        status = ms_progress(settings, "sampling the polygons", (double)i / districts->count);
        if (status == MODSTER_OK)
            status = sample(&districts->sampling.chart, &districts->at[i]);
    }
    return status;
}

void ms_districts_free(ms_districts *districts) {
    for (int i = 0; i < districts->count; i++)
        modster_region_destroy(districts->at[i].region);
    free(districts->at);
    ms_sampling_free(&districts->sampling);
    modster_region_destroy(districts->region);
    *districts = (ms_districts){0};
}
