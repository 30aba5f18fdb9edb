#include "describe/points.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/projection.h"
#include "describe/places.h"
#include "measure/tissot.h"
#include "settings/settings.h"

#include <stdlib.h>

typedef struct reading {
    const char *error;
    double xy[2];
    ms_tissot scale;
    double elevation; /* the factor R / (R + h); NaN if the point has no height */
} reading;

/* The table's columns are the same for all its points. */
typedef struct layout {
    bool conformal, heights;
    int decimals;
} layout;

static reading read_at(const modster_crs *crs, const ms_place *place) {
    reading r = {.xy = {NAN, NAN}, .scale = {NAN, NAN, NAN, NAN, NAN}, .elevation = NAN};
    double lon = place->lon * MS_DEGREE, lat = ms_crs_geodetic(crs, place->lat * MS_DEGREE);
    double x = lon, y = lat, n, m;
    if (!ms_is_place(place)) {
        r.error = "not a longitude and a latitude";
    } else if (ms_crs_forward(crs, 1, &x, &y) > 0) {
        r.error = "outside the domain";
    } else {
        r.xy[0] = x;
        r.xy[1] = y;
        ms_crs_to_own_axes(crs, r.xy);
        r.error = ms_tissot_at(crs, lon, lat, &r.scale) ? NULL : "no finite scale";
        ms_radii(crs->a, crs->es, lat, &n, &m);
        r.elevation = sqrt(n * m) / (sqrt(n * m) + place->height);
    }
    return r;
}

static void write_values(modster_report *report, const ms_place *place, const reading *r,
                         const layout *table) {
    const ms_tissot *t = &r->scale;
    double scale = t->least == t->greatest ? t->least : NAN;
    ms_report_open(report, NULL, '{');
    ms_report_number(report, "lon", place->lon);
    ms_report_number(report, "lat", place->lat);
    ms_report_number(report, "x", r->xy[0]);
    ms_report_number(report, "y", r->xy[1]);
    ms_report_number(report, "scale", scale);
    ms_report_number(report, "convergence", t->convergence / MS_DEGREE);
    if (!table->conformal) {
        ms_report_number(report, "least_scale", t->least);
        ms_report_number(report, "greatest_scale", t->greatest);
        ms_report_number(report, "meridian_scale", t->meridian);
        ms_report_number(report, "parallel_scale", t->parallel);
        ms_report_number(report, "angular_error",
                         ms_angular_error(t->least, t->greatest) / MS_DEGREE);
    }
    if (table->heights) {
        ms_report_number(report, "height", place->height);
        ms_report_number(report, "elevation_factor", r->elevation);
        ms_report_number(report, "combined_factor", scale * r->elevation);
    }
    if (table->heights && !table->conformal) {
        ms_report_number(report, "least_combined_factor", t->least * r->elevation);
        ms_report_number(report, "greatest_combined_factor", t->greatest * r->elevation);
    }
    ms_report_string(report, "error", r->error);
    ms_report_close(report);
}

static void print_heading(modster_report *report, const layout *table) {
    ms_report_print(report, "\n%14s %14s %18s %18s", "lon", "lat", "x", "y");
    if (table->conformal)
        ms_report_print(report, " %15s", "scale");
    else
        ms_report_print(report, " %15s %15s %15s", "least scale", "greatest scale",
                        "angular error");
    ms_report_print(report, " %15s", "convergence");
    if (table->heights && table->conformal)
        ms_report_print(report, " %10s %15s", "height", "combined factor");
    else if (table->heights)
        ms_report_print(report, " %10s %15s %15s", "height", "least combined", "greatest");
    ms_report_print(report, "\n");
}

/* Differences are good to fewer places than a formula. */
static void print_row(modster_report *report, const modster_crs *crs, const ms_place *place,
                      const reading *r, const layout *table) {
    const ms_tissot *t = &r->scale;
    int places = crs->map ? 12 : 9;
    ms_report_print(report, "%14.9f %14.9f", place->lon, place->lat);
    if (isfinite(r->xy[0]))
        ms_report_print(report, " %18.*f %18.*f", table->decimals, r->xy[0] + 0.0, table->decimals,
                        r->xy[1] + 0.0);
    if (r->error) {
        ms_report_print(report, " %s\n", r->error);
        return;
    }
    ms_report_print(report, " %15.*f", places, t->least);
    if (!table->conformal)
        ms_report_print(report, " %15.*f %15.*f", places, t->greatest, places - 2,
                        ms_angular_error(t->least, t->greatest) / MS_DEGREE);
    double convergence = t->convergence / MS_DEGREE;
    ms_report_print(report, " %15.*f", places - 2,
                    fabs(convergence) < pow(10, 2 - places) / 2 ? 0 : convergence);
    if (!isnan(r->elevation))
        ms_report_print(report, " %10.3f %15.*f", place->height, places, t->least * r->elevation);
    if (!isnan(r->elevation) && !table->conformal)
        ms_report_print(report, " %15.*f", places, t->greatest * r->elevation);
    ms_report_print(report, "\n");
}

static modster_status write_table(modster_report *report, const modster_crs *crs,
                                  const modster_settings *settings, const ms_places *places,
                                  reading *readings) {
    /* Eleven digits of the globe's radius: a tenth of a millimetre on the Earth. */
    layout table = {true, false, (int)fmax(0, 10 - floor(log10(crs->a / crs->to_meter)))};
    size_t failed = places->bad_rows;
    for (size_t i = 0; i < places->count; i++) {
        if (i % 4096 == 4095 &&
            ms_progress(settings, "measuring", (double)i / (double)places->count) != MODSTER_OK)
            return MODSTER_CANCELLED;
        readings[i] = read_at(crs, &places->at[i]);
        const reading *r = &readings[i];
        table.conformal &= r->error || r->scale.least == r->scale.greatest;
        table.heights |= !isnan(places->at[i].height);
        failed += r->error != NULL;
    }
    if (table.heights && !ms_setting(settings, "geoid") && !ms_setting(settings, "dem"))
        ms_report_print(report, "\nHeights are taken as above the ellipsoid. For heights above sea "
                                "level, add --geoid.\n");
    if (places->count > 0)
        print_heading(report, &table);
    ms_report_open(report, "points", '[');
    for (size_t i = 0; i < places->count; i++) {
        write_values(report, &places->at[i], &readings[i], &table);
        print_row(report, crs, &places->at[i], &readings[i], &table);
    }
    ms_report_close(report);
    ms_report_number(report, "failed_points", (double)failed);
    return MODSTER_OK;
}

modster_status ms_write_points(modster_report *report, const modster_crs *crs,
                               const modster_settings *settings) {
    ms_places places;
    reading *readings = NULL;
    modster_status status = ms_places_of(settings, &places);
    if (status == MODSTER_OK)
        status = ms_find_heights(crs, settings, &places);
    if (status == MODSTER_OK)
        status = (readings = calloc(places.count + 1, sizeof *readings))
                     ? write_table(report, crs, settings, &places, readings)
                     : MS_OUT_OF_MEMORY();
    free(readings);
    free(places.at);
    return status;
}
