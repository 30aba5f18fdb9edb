/*
 * A grid's shifts are floats, which hold a millimetre only up to about 10 km. So the best standard
 * projection for the area is scaled and moved onto the map; and if the map is turned from it, an
 * oblique Mercator is used, since that one can be turned too.
 */
#include "export/ntv2/nearest_standard.h"

#include "core/angle.h"
#include "core/complex_math.h"
#include "core/error.h"
#include "crs/proj_string.h"
#include "design/standard/standard_projection.h"
#include "engines/gdal.h"
#include "export/trial.h"
#include "support/text_buffer.h"

#include <stdlib.h>

/* The map is nearly factor * projection + offset. */
typedef struct likeness {
    double complex factor, offset;
    double radius; /* the points' root-mean-square distance from their mean */
} likeness;

static char *with_figure(const modster_crs *crs, char **words) {
    char *text = ms_words_join(words);
    char *whole = text ? ms_format("%s +a=%.17g +es=%.17g", text, crs->a, crs->es) : NULL;
    free(text);
    return whole;
}

/* By least squares. Unless the projection may turn, the offset is that for a real factor. */
static likeness compare(const modster_crs *crs, const ms_area *area, char **words, bool turns) {
    char *text = with_figure(crs, words);
    PJ *projection = ms_stock_operation(crs, text);
    double complex from = 0, to = 0, product = 0;
    double count = 0, square = 0;
    for (size_t i = 0; projection && i < area->count; i++) {
        const ms_checkpoint *point = &area->at[i];
        PJ_XY xy = proj_trans(projection, PJ_FWD, proj_coord(point->lon, point->lat, 0, 0)).xy;
        if (point->need != MS_NEEDED || !isfinite(xy.x))
            continue;
        count++;
        from += CMPLX(xy.x, xy.y);
        to += CMPLX(point->x, point->y);
        product += CMPLX(point->x, point->y) * CMPLX(xy.x, -xy.y);
        square += xy.x * xy.x + xy.y * xy.y;
    }
    proj_destroy(projection);
    free(text);
    square -= pow(cabs(from), 2) / count;
    double complex factor = (product - to * conj(from) / count) / square;
    return (likeness){factor, (to - (turns ? factor : cabs(factor)) * from) / count,
                      sqrt(square / count)};
}

static double number(char **words, const char *key) {
    const char *value = ms_words_get(words, key);
    return value ? CPLAtof(value) : 0;
}

static void set_number(char ***words, const char *key, int decimals, double value) {
    char text[400];
    CPLsnprintf(text, sizeof text, "%.*f", decimals, value);
    ms_words_set(words, key, text);
}

/* The oblique Mercator that is most like the projection. */
static void make_oblique(char ***words) {
    const char *name = ms_words_get(*words, "proj");
    double azimuth = strcmp(name, "tmerc") == 0 ? 1 : 89;
    if (strcmp(name, "omerc") == 0)
        return;
    set_number(words, "lonc", 9, number(*words, "lon_0"));
    set_number(words, "alpha", 0, azimuth);
    set_number(words, "gamma", 0, azimuth);
    ms_words_set(words, "proj", "omerc");
    ms_words_set(words, "lon_0", NULL);
    ms_words_set(words, "lat_1", NULL);
}

static void lay_on_map(const modster_crs *crs, const ms_area *area, char ***words) {
    const double most_shift = 1e-4 * crs->a; /* that the turn alone may cause */
    likeness l = compare(crs, area, *words, false);
    if (fabs(carg(l.factor)) * l.radius > most_shift) {
        make_oblique(words);
        double turn = carg(compare(crs, area, *words, true).factor) / MS_DEGREE;
        set_number(words, "gamma", 4, remainder(number(*words, "gamma") - turn, 360));
        l = compare(crs, area, *words, false);
    }
    set_number(words, "k_0", 7, number(*words, "k_0") * cabs(l.factor));
    l = compare(crs, area, *words, false);
    set_number(words, "x_0", 9, round(creal(l.offset) / crs->to_meter) * crs->to_meter);
    set_number(words, "y_0", 9, round(cimag(l.offset) / crs->to_meter) * crs->to_meter);
}

modster_status ms_nearest_standard(const modster_crs *crs, const ms_area *area,
                                   const modster_settings *settings, char **definition) {
    modster_region *box = NULL;
    modster_status status =
        area->region
            ? MODSTER_OK
            : modster_region_box(&area->bounds, &(modster_region_options){.crs = crs->wkt}, &box);
    char *best = *definition = NULL;
    if (status == MODSTER_OK)
        status = ms_standard_projection(box ? box : area->region, area->margin, settings, &best);
    modster_region_destroy(box);
    if (status != MODSTER_OK)
        return status;
    char **words = ms_words_split(best);
    lay_on_map(crs, area, &words);
    *definition = with_figure(crs, words);
    CSLDestroy(words);
    free(best);
    return *definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
