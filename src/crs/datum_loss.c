#include "crs/datum_loss.h"

#include "core/angle.h"
#include "settings/settings.h"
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

/* Its area of use, or else a degree about its centre, in degrees; east is never below west. */
static modster_bounds box_of(const modster_crs *crs) {
    const modster_bounds *b = &crs->bounds;
    if (crs->area)
        return (modster_bounds){b->west / MS_DEGREE, b->south / MS_DEGREE,
                                b->east / MS_DEGREE + (b->east < b->west ? 360 : 0),
                                b->north / MS_DEGREE};
    double lon = (crs->operation.params.lon_0 + crs->operation.prime_meridian) / MS_DEGREE;
    double lat = crs->operation.params.lat_0 / MS_DEGREE;
    return (modster_bounds){lon - 0.5, fmax(lat - 0.5, -90), lon + 0.5, fmin(lat + 0.5, 90)};
}

/*
 * Each point goes to the map by one CRS and comes back by the other, so that the distance is one on
 * the ground. PROJ's own round trip, which is not exact across a datum shift, is taken off.
 */
static double greatest_distance(PJ *whole, PJ *part, modster_bounds box) {
    enum { SIDE = 7 };
    const double earth_radius = 6371e3;
    double most = 0;
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++) {
            double lon = remainder(box.west + (box.east - box.west) * (i + 0.5) / SIDE, 360);
            double lat = box.south + (box.north - box.south) * (j + 0.5) / SIDE;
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

double ms_datum_loss(const modster_crs *crs, const char *text) {
    if (!crs->object || (strstr(crs->definition, "+datum=WGS84") && strstr(text, "+datum=WGS84")))
        return 0;
    PJ_CONTEXT *context = crs->context->proj;
    PJ *other = crs_of(context, text);
    PJ *whole = other ? from_wgs84(context, crs->object) : NULL;
    PJ *part = whole ? from_wgs84(context, other) : NULL;
    double loss = part ? greatest_distance(whole, part, box_of(crs)) : 0;
    proj_destroy(part);
    proj_destroy(whole);
    proj_destroy(other);
    return loss;
}

void ms_warn_of_datum_loss(const modster_crs *crs, const char *text, const char *form,
                           const char *remedy, const modster_settings *settings) {
    double loss = ms_datum_loss(crs, text);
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
