#include "export/true_area.h"

#include "core/angle.h"

typedef struct judge {
    const modster_crs *crs;
    const ms_map_parts *parts;
    ms_series slope, bend;  /* f' and f'' */
    double least, greatest; /* what may be its true scale */
} judge;

/* True scale is k_0; but coefficients may hold a factor too, which the centre then shows. */
static judge judge_of(const modster_crs *crs, const ms_map_parts *parts) {
    double central = ms_crs_central_scale(crs);
    double nominal = fmax(central / 1.5, fmin(parts->params.k_0, central * 1.5));
    judge j = {crs, parts, ms_series_derivative(&parts->f), .least = fmin(central, nominal),
               .greatest = fmax(central, nominal)};
    j.bend = ms_series_derivative(&j.slope);
    return j;
}

/*
 * Lines of true scale run on between the folds, where the map is wild. There |z f''/f'| is about
 * the order. On the regions of designs it is mostly under 1, and seldom over 2.
 */
static ms_need need_at(const judge *j, double lon, double lat) {
    double complex z = ms_base_forward(j->parts, lon, lat);
    double bend = cabs(z * ms_series_at(&j->bend, z) / ms_series_at(&j->slope, z));
    double scale, convergence;
    /* A cylinder is true all along a line, but stock's gstmerc ends 90 degrees from its meridian.
     */
    if (j->parts->params.base != MODSTER_BASE_STERE &&
        (cabs(z) > 0.7 || fabs(remainder(lon - j->parts->params.lon_0, 2 * M_PI)) > 1.3 ||
         ms_is_pole(lat)))
        return MS_OPTIONAL;
    if (!(bend <= 2.5) ||
        modster_factors(j->crs->map, lon, lat, &scale, &convergence) != MODSTER_OK)
        return MS_OPTIONAL;
    double departure = fmax(j->least / scale, scale / j->greatest);
    return departure <= 1.05 && bend <= 1 ? MS_NEEDED : departure <= 1.1 ? MS_WELCOME : MS_OPTIONAL;
}

static bool is_nearly_true(const judge *j, double lon, double lat) {
    return need_at(j, lon, lat) != MS_OPTIONAL;
}

/* Searches circles about the centre, from 6 m on the Earth out to 130 degrees. */
static modster_bounds true_bounds(const judge *j) {
    enum { SPOKES = 96, CIRCLES = 240 };
    const modster_params *p = &j->parts->params;
    modster_bounds b = {0, p->lat_0, 0, p->lat_0};
    for (int circle = 0; circle < CIRCLES; circle++)
        for (int spoke = 0; spoke < SPOKES; spoke++) {
            double complex z = 1e-6 * cexp(CMPLX(circle + 0.5, spoke) * (2 * M_PI / SPOKES)) / 1.5;
            double lon, lat;
            if (!ms_base_inverse(j->parts, z, &lon, &lat) || !is_nearly_true(j, lon, lat))
                continue;
            ms_base_inverse(j->parts, 1.07 * z, &lon, &lat); /* the next circle */
            lon = remainder(lon - p->lon_0, 2 * M_PI);
            b = (modster_bounds){fmin(b.west, lon), fmin(b.south, lat), fmax(b.east, lon),
                                 fmax(b.north, lat)};
        }
    bool north = is_nearly_true(j, 0, M_PI_2), south = is_nearly_true(j, 0, -M_PI_2);
    if (north || south || b.east - b.west > 1.8 * M_PI)
        return (modster_bounds){-M_PI, south ? -M_PI_2 : b.south, M_PI, north ? M_PI_2 : b.north};
    return (modster_bounds){remainder(p->lon_0 + b.west, 2 * M_PI), b.south,
                            remainder(p->lon_0 + b.east, 2 * M_PI), b.north};
}

modster_status ms_add_true_area(const modster_crs *crs, const ms_map_parts *parts, ms_area *area) {
    judge j = judge_of(crs, parts);
    if (!area->has_bounds)
        area->bounds = true_bounds(&j);
    modster_status status =
        ms_area_add_grid(crs, crs->area ? crs->bounds : area->bounds, 0.05, 101, MS_OPTIONAL, area);
    for (size_t i = 0; !area->region && i < area->count; i++)
        area->at[i].need = need_at(&j, area->at[i].lon, area->at[i].lat);
    return status;
}
