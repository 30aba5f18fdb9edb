#include "crs/datum_loss.h"

#include "core/angle.h"
#include "crs/proj_string.h"
#include "crs/projection.h"
#include "engines/gdal.h"
#include "settings/settings.h"
#include "support/bounds.h"
#include "support/text_buffer.h"

#include <stdlib.h>
#include <string.h>

static PJ *crs_of(PJ_CONTEXT *context, const char *text) {
    char *whole = ms_format("%s%s", text, strpbrk(text, "[{") ? "" : " +type=crs");
    PJ *crs = whole ? proj_create(context, whole) : NULL;
    free(whole);
    return crs;
}

/* From longitude and latitude in degrees, to the CRS's unit with east or west first. */
static PJ *from_wgs84(PJ_CONTEXT *context, const PJ *crs) {
    PJ *wgs84 = crs_of(context, "+proj=longlat +datum=WGS84");
    PJ *raw = wgs84 ? proj_create_crs_to_crs_from_pj(context, wgs84, crs, NULL, NULL) : NULL;
    PJ *operation = raw ? proj_normalize_for_visualization(context, raw) : NULL;
    proj_destroy(raw);
    proj_destroy(wgs84);
    return operation;
}

static double number_of(char **words, const char *key) {
    const char *value = ms_words_get(words, key);
    return value ? CPLAtof(value) : 0;
}

modster_bounds ms_bounds_to_try(const modster_crs *crs) {
    if (crs->area)
        return crs->bounds;
    char **words = ms_words_split(crs->definition);
    bool zoned = ms_words_get(words, "zone");
    double x = zoned ? 5e5 : number_of(words, "x_0"), y = zoned ? 5e6 : number_of(words, "y_0");
    CSLDestroy(words);
    if (crs->map || ms_crs_inverse(crs, 1, &x, &y) != 0) {
        x = crs->operation.params.lon_0 + crs->prime_meridian;
        y = crs->operation.params.lat_0;
    }
    const double half = MS_DEGREE / 2;
    return (modster_bounds){x - half, fmax(y - half, -M_PI_2), x + half, fmin(y + half, M_PI_2)};
}

/*
 * Each point goes to the map by one CRS and comes back by the other, so that the distance is one on
 * the ground. PROJ's own round trip, which is not exact across a datum shift, is taken off.
 */
static double greatest_distance(PJ *whole, PJ *part, modster_bounds box) {
    enum { SIDE = 7 };
    const double earth_radius = 6371e3;
    double width = ms_bounds_width(&box), most = 0;
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++) {
            double lon = remainder(box.west + width * (i + 0.5) / SIDE, 2 * M_PI) / MS_DEGREE;
            double lat = (box.south + (box.north - box.south) * (j + 0.5) / SIDE) / MS_DEGREE;
            PJ_COORD position = proj_trans(whole, PJ_FWD, proj_coord(lon, lat, 0, HUGE_VAL));
            position.xyz.z = 0;
            PJ_XY a = proj_trans(whole, PJ_INV, position).xy;
            PJ_XY b = proj_trans(part, PJ_INV, position).xy;
            double distance = hypot(remainder(a.x - b.x, 360) * cos(lat * MS_DEGREE), a.y - b.y);
            if (isfinite(distance))
                most = fmax(most, distance * MS_DEGREE * earth_radius);
        }
    return most;
}

double ms_datum_loss(const modster_crs *crs, const char *text, modster_bounds bounds) {
    if (!crs->object || (strstr(crs->definition, "+datum=WGS84") && strstr(text, "+datum=WGS84")))
        return 0;
    PJ_CONTEXT *context = crs->context->proj;
    PJ *other = crs_of(context, text);
    PJ *whole = other ? from_wgs84(context, crs->object) : NULL;
    PJ *part = whole ? from_wgs84(context, other) : NULL;
    double loss = part ? greatest_distance(whole, part, bounds) : 0;
    proj_destroy(part);
    proj_destroy(whole);
    proj_destroy(other);
    return loss;
}

void ms_warn_of_datum_loss(const modster_crs *crs, const char *text, const char *form,
                           const char *remedy, const modster_settings *settings) {
    double loss = ms_datum_loss(crs, text, ms_bounds_to_try(crs));
    if (loss <= 1e-3)
        return;
    PJ *geodetic = proj_crs_get_geodetic_crs(crs->context->proj, crs->object);
    const char *name = geodetic ? proj_get_name(geodetic) : NULL;
    bool named = name && strcmp(name, "unknown") != 0;
    int decimals = loss >= 10 ? 0 : loss >= 0.1 ? 2 : 3;
    ms_warn(settings,
            "%s does not hold the datum%s%s, so points from WGS 84 land up to %.*f m out; %s", form,
            named ? " of " : "", named ? name : "", decimals, loss, remedy);
    proj_destroy(geodetic);
}
