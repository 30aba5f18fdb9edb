#include "sample/sampling.h"

#include "core/error.h"
#include "settings/quantity.h"
#include "settings/settings.h"

#include <math.h>

enum { DETAIL = 2048 }; /* see ms_sample_region() */

static bool has_polygon(const modster_region *region) {
    modster_region_path path;
    for (size_t i = 0; modster_region_path_at(region, i, &path); i++)
        if (path.kind == MODSTER_OUTER_RING)
            return true;
    return false;
}

/* The greatest distance between two vertices, nearly: from the first to the farthest, and on. */
static double diameter(const modster_region *region) {
    modster_region_path path;
    if (!modster_region_path_at(region, 0, &path) || path.count == 0)
        return 0;
    double far_lon = path.lon[0], far_lat = path.lat[0], most = 0;
    for (int pass = 0; pass < 2; pass++) {
        double lon = far_lon, lat = far_lat;
        for (size_t p = 0; modster_region_path_at(region, p, &path); p++) {
            for (size_t i = 0; i < path.count; i++) {
                double north = sin((path.lat[i] - lat) / 2), east = sin((path.lon[i] - lon) / 2);
                double haversine = north * north + cos(lat) * cos(path.lat[i]) * east * east;
                if (haversine > most) {
                    most = haversine;
                    far_lon = path.lon[i];
                    far_lat = path.lat[i];
                }
            }
        }
    }
    return 2 * region->datum.a * asin(sqrt(fmin(most, 1)));
}

/*
 * A fiftieth of the length to either side holds a fit steady beside its line, and costs little
 * along it. It is rounded to 1, 2 or 5 times a power of ten, and is at least 500 m on the Earth.
 */
static double corridor(const modster_region *region) {
    double width = fmax(diameter(region) / 50, region->datum.a / 12000);
    double unit = pow(10, floor(log10(width))), lead = width / unit;
    return unit * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10);
}

modster_status ms_margin_of(const modster_region *region, const modster_settings *settings,
                            ms_margin *margin) {
    bool by_default = !ms_setting(settings, "margin") && !has_polygon(region);
    *margin = (ms_margin){by_default ? corridor(region) : 0, by_default};
    modster_status status = ms_setting_lengths(settings, "margin", 1000, 1, &margin->metres);
    if (status == MODSTER_OK && margin->metres < 0)
        return MS_FAIL(MODSTER_INVALID_PARAMETER, "the margin must be 0 or more");
    return status;
}

modster_status ms_sampling_create(const modster_region *region, ms_margin margin,
                                  const modster_settings *settings, ms_sampling *sampling) {
    *sampling = (ms_sampling){.region = region, .margin = margin};
    modster_status status = ms_chart_create(&region->paths, region->datum.a, region->datum.es,
                                            margin.metres, &sampling->chart);
    if (status == MODSTER_OK)
        status = ms_sample_region(region, &sampling->chart, margin.metres, DETAIL, settings,
                                  &sampling->samples);
    return status;
}

void ms_sampling_free(ms_sampling *sampling) {
    ms_samples_free(&sampling->samples);
    modster_map_destroy(sampling->chart.map);
    sampling->chart.map = NULL;
}
