#include "terrain/whereabouts.h"

#include "core/angle.h"
#include "engines/gdal.h"

static void add_span(char *text, size_t size, double from, double to, const char *hemispheres) {
    double span = fabs(to - from) / MS_DEGREE;
    int decimals = span > 1 ? 2 : 4;
    for (int i = 0; i < (span > 1e-4 ? 2 : 1); i++) {
        double angle = (i ? to : from) / MS_DEGREE;
        size_t used = strlen(text);
        CPLsnprintf(text + used, size - used, decimals == 2 ? "%s%.2f%c" : "%s%.4f%c",
                    i      ? " to "
                    : used ? ", "
                           : "",
                    fabs(angle), hemispheres[angle < 0]);
    }
}

ms_whereabouts ms_whereabouts_of(modster_bounds bounds) {
    ms_whereabouts where = {""};
    add_span(where.text, sizeof where.text, bounds.west, bounds.east, "EW");
    add_span(where.text, sizeof where.text, bounds.south, bounds.north, "NS");
    return where;
}

ms_whereabouts ms_whereabouts_at(double lon, double lat) {
    lon = remainder(lon, 2 * M_PI);
    return ms_whereabouts_of((modster_bounds){lon, lat, lon, lat});
}
