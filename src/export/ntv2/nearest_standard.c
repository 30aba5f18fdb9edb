/*
 * A grid's shifts are floats, which hold a millimetre only up to about 10 km. So the best standard
 * projection for the area is scaled and moved onto the map; and if the map is turned from it, an
 * oblique Mercator is used, since that one can be turned too.
 */
#include "export/ntv2/nearest_standard.h"

#include "core/angle.h"
#include "core/complex_math.h"
#include "core/error.h"
#include "design/standard/standard_choice.h"
#include "export/trial.h"
#include "support/text_buffer.h"

#include <stdlib.h>

/* The map is nearly factor * projection + offset. */
typedef struct likeness {
    double complex factor, offset;
    double radius; /* the points' root-mean-square distance from their mean */
} likeness;

/* A standard map, with what lays it on ours. */
typedef struct laid_map {
    ms_standard_map map;
    double turn; /* of an oblique Mercator's grid, in degrees */
    double complex origin;
} laid_map;

static char *definition_of(const modster_crs *crs, const laid_map *laid) {
    const ms_standard_map *m = &laid->map;
    ms_buffer text = {0};
    if (laid->turn == 0)
        ms_add_standard_definition(&text, m);
    else
        ms_buffer_add(
            &text, "+proj=omerc +lat_0=%.12g +lonc=%.12g +alpha=%.12g +gamma=%.4f +k_0=%.12g",
            m->lat_0, m->lon_0, m->azimuth, remainder(m->azimuth - laid->turn, 360), m->k_0);
    ms_buffer_add(&text, " +x_0=%.9f +y_0=%.9f +a=%.17g +es=%.17g", creal(laid->origin),
                  cimag(laid->origin), crs->a, crs->es);
    return ms_buffer_take(&text);
}

/* By least squares. The offset is that for a projection that is not turned. */
static likeness compare(const modster_crs *crs, const ms_area *area, const laid_map *laid) {
    char *text = definition_of(crs, laid);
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
    return (likeness){factor, (to - cabs(factor) * from) / count, sqrt(square / count)};
}

static laid_map lay_on_map(const modster_crs *crs, const ms_area *area, ms_standard_map map) {
    const double most_shift = 1e-4 * crs->a; /* that the turn alone may cause */
    laid_map laid = {.map = map};
    likeness l = compare(crs, area, &laid);
    if (fabs(carg(l.factor)) * l.radius > most_shift) {
        if (map.family != MS_OMERC) /* the oblique Mercator that is most like it */
            laid.map.azimuth = map.family == MS_TMERC ? 1 : 89;
        laid.map.family = MS_OMERC;
        laid.turn = carg(compare(crs, area, &laid).factor) / MS_DEGREE;
        l = compare(crs, area, &laid);
    }
    laid.map.k_0 = round(1e7 * map.k_0 * cabs(l.factor)) / 1e7;
    double complex offset = compare(crs, area, &laid).offset / crs->to_meter;
    laid.origin = CMPLX(round(creal(offset)), round(cimag(offset))) * crs->to_meter;
    return laid;
}

/* The one with the least range of scale. */
static modster_status best_standard(const modster_region *region, double margin,
                                    const modster_settings *settings, ms_standard_map *best) {
    ms_request request = ms_plain_request(region);
    request.settings = settings;
    request.margin.metres = margin;
    request.has_centre = false;
    ms_task task;
    ms_standard_map exact;
    modster_status status = ms_task_create(region, &request, &task);
    if (status == MODSTER_OK)
        status = ms_choose_standard(&task, MS_STERE, MS_OMERC, &exact, best);
    ms_task_free(&task);
    return status;
}

modster_status ms_nearest_standard(const modster_crs *crs, const ms_area *area,
                                   const modster_settings *settings, char **definition) {
    modster_region *box = NULL;
    modster_status status =
        area->region
            ? MODSTER_OK
            : modster_region_box(&area->bounds, &(modster_region_options){.crs = crs->wkt}, &box);
    ms_standard_map best;
    if (status == MODSTER_OK)
        status = best_standard(box ? box : area->region, area->margin, settings, &best);
    modster_region_destroy(box);
    if (status != MODSTER_OK)
        return status;
    laid_map laid = lay_on_map(crs, area, best);
    *definition = definition_of(crs, &laid);
    return *definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
