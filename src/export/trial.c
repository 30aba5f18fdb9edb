#include "export/trial.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/stock.h"
#include "crs/parts.h"
#include "support/text_buffer.h"

#include <stdlib.h>
#include <string.h>

PJ *ms_stock_operation(const modster_crs *crs, const char *pipeline) {
    modster_private_use_stock(true);
    PJ *operation = pipeline ? proj_create(crs->context->proj, pipeline) : NULL;
    modster_private_use_stock(false);
    return operation;
}

PJ *ms_stock_projection(const modster_crs *crs, const PJ *projected) {
    PJ_CONTEXT *context = crs->context->proj;
    char *text = ms_format("+proj=longlat +a=%.17g +es=%.17g +type=crs", crs->a, crs->es);
    PJ *figure = text && projected ? proj_create(context, text) : NULL;
    const char *body = figure ? proj_get_celestial_body_name(context, projected) : NULL;
    if (body && strcmp(body, "Earth") != 0 && crs->prime_meridian == 0) {
        proj_destroy(figure); /* PROJ would take a bare figure for another body's */
        figure = ms_lon_lat_of(context, projected);
    }
    modster_private_use_stock(true);
    PJ *operation =
        figure ? proj_create_crs_to_crs_from_pj(context, figure, projected, NULL, NULL) : NULL;
    modster_private_use_stock(false);
    proj_destroy(figure);
    free(text);
    return operation;
}

PJ *ms_stock_from(const modster_crs *crs, const char *geographic, const PJ *projected) {
    PJ_CONTEXT *context = crs->context->proj;
    PJ *source = projected ? proj_create(context, geographic) : NULL;
    modster_private_use_stock(true);
    PJ *raw =
        source ? proj_create_crs_to_crs_from_pj(context, source, projected, NULL, NULL) : NULL;
    PJ *operation = raw ? proj_normalize_for_visualization(context, raw) : NULL;
    modster_private_use_stock(false);
    proj_destroy(raw);
    proj_destroy(source);
    return operation;
}

ms_convention ms_gis_convention(const modster_crs *crs) {
    return (ms_convention){crs->to_meter, strcmp(crs->axis, "neu") == 0 ? "enu" : crs->axis, false};
}

static PJ_XY in_convention(const ms_checkpoint *point, const ms_convention *convention) {
    double xy[2];
    for (int i = 0; i < 2; i++) {
        char axis = convention->axis[i];
        xy[i] = (axis == 'e' || axis == 'w' ? point->x : point->y) /
                (axis == 'w' || axis == 's' ? -convention->to_meter : convention->to_meter);
    }
    return (PJ_XY){xy[0], xy[1]};
}

/* The greater of the two directions' errors, in metres. *refused says if either gave nothing. */
static double error_at(const modster_crs *crs, const ms_checkpoint *point, PJ *operation,
                       const ms_convention *convention, bool *refused) {
    double lat = convention->planetocentric ? atan((1 - crs->es) * tan(point->lat)) : point->lat;
    PJ_XY place = {point->lon / MS_DEGREE, lat / MS_DEGREE};
    PJ_XY there = proj_trans(operation, PJ_FWD, proj_coord(place.x, place.y, 0, HUGE_VAL)).xy;
    *refused = !isfinite(there.x + there.y);
    if (point->x == HUGE_VAL)
        return *refused ? 0 : HUGE_VAL;

    PJ_XY right = in_convention(point, convention);
    PJ_XY back = proj_trans(operation, PJ_INV, proj_coord(right.x, right.y, 0, HUGE_VAL)).xy;
    double forward = *refused ? 0 : hypot(there.x - right.x, there.y - right.y);
    /* Far out, where a position may be 1e12 m, it can be right only to so many digits. */
    forward = fmax(0, forward * convention->to_meter - 1e-12 * hypot(point->x, point->y));
    if (!isfinite(back.x + back.y)) {
        *refused = true;
        return forward;
    }
    double arc = hypot(remainder(back.x - place.x, 360) * cos(lat), back.y - place.y);
    return fmax(forward, arc * MS_DEGREE * crs->a);
}

ms_trial ms_try(const modster_crs *crs, const ms_area *area, PJ *operation,
                ms_convention convention) {
    const double tolerance = ms_tolerance(crs, area);
    ms_trial trial = {.tolerance = tolerance};
    for (size_t i = 0; i < area->count; i++) {
        const ms_checkpoint *point = &area->at[i];
        bool refused = true;
        double error = operation ? error_at(crs, point, operation, &convention, &refused) : 0;
        bool missed = refused && point->need == MS_NEEDED;
        trial.needed += point->need == MS_NEEDED;
        trial.missed += missed;
        trial.spared += refused && point->need == MS_WELCOME;
        trial.wrong += error > tolerance;
        if (error > fmax(tolerance, trial.worst) || (missed && !trial.example))
            trial.example = point;
        trial.worst = fmax(trial.worst, error);
    }
    return trial;
}

char *ms_trial_fault(const ms_trial *trial) {
    double lon = trial->example->lon / MS_DEGREE, lat = trial->example->lat / MS_DEGREE;
    if (!trial->wrong)
        return ms_format("it refuses the point %.4f, %.4f", lon, lat);
    if (trial->worst == HUGE_VAL)
        return ms_format("it places the point %.4f, %.4f, which the map does not show", lon, lat);
    return ms_format("it puts the point %.4f, %.4f out by %.3g m", lon, lat, trial->worst);
}

modster_status ms_refuse_trial(const ms_trial *trial, const char *remedy) {
    char *fault = ms_trial_fault(trial);
    modster_status status =
        fault && remedy ? MS_FAIL(MODSTER_NO_SOLUTION,
                                  "stock PROJ cannot run this map both ways to %.3g mm: %s%s",
                                  1000 * trial->tolerance, fault, remedy)
                        : MS_OUT_OF_MEMORY();
    free(fault);
    return status;
}
