#include "measure/coverage.h"

#include "core/angle.h"

static double width_of(const modster_bounds *b) {
    return b->east - b->west + (b->east < b->west ? 2 * M_PI : 0);
}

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
    if (b.east - b.west > 350 * MS_DEGREE) /* it circles a pole */
        return (modster_bounds){-M_PI, chart->lat_0 < 0 ? -M_PI_2 : b.south, M_PI,
                                chart->lat_0 < 0 ? b.north : M_PI_2};
    b.west = remainder(b.west, 2 * M_PI);
    b.east = remainder(b.east, 2 * M_PI);
    return b;
}

bool ms_bounds_hold(const modster_bounds *area, const modster_bounds *region) {
    double width = width_of(region), height = region->north - region->south;
    double slack = fmax(width * cos((region->north + region->south) / 2), height) / 100;
    double start = fmod(region->west - area->west + slack + 4 * M_PI, 2 * M_PI);
    return region->south >= area->south - slack && region->north <= area->north + slack &&
           (width_of(area) + slack >= 2 * M_PI || start + width <= width_of(area) + 2 * slack);
}
