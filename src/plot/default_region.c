#include "plot/default_region.h"

#include "core/angle.h"
#include "core/text.h"
#include "crs/proj_string.h"
#include "crs/range.h"
#include "engines/gdal.h"

/* A parameter in decimal degrees, as radians; NaN if it is absent or in another form. */
static double angle_of(char **parameters, const char *key) {
    const char *text = ms_words_get(parameters, key);
    double degrees;
    return text && !ms_parse_number(text, &degrees) ? degrees * MS_DEGREE : NAN;
}

/* A conic is made for its standard parallels, wherever its origin is. NaN if it has no centre. */
static double central_latitude(char **parameters) {
    double first = angle_of(parameters, "lat_1"), second = angle_of(parameters, "lat_2");
    if (ms_words_get(parameters, "zone"))
        return (ms_words_get(parameters, "south") ? -30 : 30) * MS_DEGREE;
    return !isnan(second) ? (first + second) / 2
           : isnan(first) ? angle_of(parameters, "lat_0")
                          : first;
}

static double central_longitude(char **parameters) {
    double zone = angle_of(parameters, "zone"), centre = angle_of(parameters, "lonc");
    double lon = !isnan(zone)     ? 6 * zone - 183 * MS_DEGREE
                 : !isnan(centre) ? centre
                                  : angle_of(parameters, "lon_0");
    return isnan(lon) ? 0 : lon;
}

/* The figure's latitude is NaN for a map of the world. */
static modster_figure circle_of(const modster_crs *crs) {
    modster_figure circle = {.shape = MODSTER_OVAL};
    if (crs->map) {
        circle.lon = crs->operation.params.lon_0;
        circle.lat = crs->operation.params.lat_0;
        circle.width = 2 * fmin(0.7 * ms_range_radius(crs), 0.7 * crs->a);
    } else {
        char **parameters = ms_words_split(crs->definition);
        circle.lon = central_longitude(parameters);
        circle.lat = central_latitude(parameters);
        circle.width = (ms_words_get(parameters, "zone") ? 0.12 : 0.3) * crs->a;
        CSLDestroy(parameters);
    }
    circle.lon = remainder(circle.lon + crs->prime_meridian, 2 * M_PI);
    circle.height = circle.width;
    return circle;
}

modster_status ms_region_of_crs(const modster_crs *crs, modster_region **region,
                                ms_framing *framing) {
    modster_region_options options = {.crs = crs->wkt ? crs->wkt : crs->definition};
    *framing = crs->area ? MS_FRAME_AREA_OF_USE : MS_FRAME_CENTRE;
    if (crs->area)
        return modster_region_box(&crs->bounds, &options, region);
    modster_figure circle = circle_of(crs);
    return isnan(circle.lat) ? modster_region_box(&(modster_bounds){-M_PI, -M_PI_2, M_PI, M_PI_2},
                                                  &options, region)
                             : modster_region_figure(&circle, &options, region);
}
