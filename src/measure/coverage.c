#include "measure/coverage.h"

#include "support/bounds.h"

modster_bounds ms_outline_bounds(const ms_sampling *sampling) {
    const ms_chart *chart = &sampling->chart;
    modster_bounds b = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    modster_region_path path;
    for (size_t p = 0; modster_region_path_at(sampling->region, p, &path); p++) {
        double turns = 0;
        for (size_t i = 0; i < path.count; i++) {
            if (i == 0 || path.kind == MODSTER_POINTS)
                turns = 2 * M_PI * round((path.lon[i] - chart->lon_0) / (2 * M_PI));
            b.west = fmin(b.west, path.lon[i] - turns);
            b.east = fmax(b.east, path.lon[i] - turns);
            b.south = fmin(b.south, path.lat[i]);
            b.north = fmax(b.north, path.lat[i]);
        }
    }
    return ms_chart_bounds(chart, b);
}

bool ms_bounds_hold(const modster_bounds *area, const modster_bounds *region) {
    double width = ms_bounds_width(region), height = region->north - region->south;
    double slack = fmax(width * cos((region->north + region->south) / 2), height) / 100;
    double start = fmod(region->west - area->west + slack + 4 * M_PI, 2 * M_PI);
    return region->south >= area->south - slack && region->north <= area->north + slack &&
           (ms_bounds_width(area) + slack >= 2 * M_PI ||
            start + width <= ms_bounds_width(area) + 2 * slack);
}
