#include "measure/comparison.h"

#include "core/angle.h"
#include "core/error.h"
#include "crs/crs.h"
#include "measure/coverage.h"
#include "measure/crs_distortion.h"
#include "measure/tissot.h"
#include "region/region.h"
#include "settings/settings.h"
#include "support/array.h"

modster_status ms_compared_name(const modster_crs *crs, const char *given, ms_compared *row) {
    row->crs = strdup(given);
    row->label = ms_crs_label(crs);
    row->definition = strdup(crs->definition);
    return row->crs && row->label && row->definition ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

static void check_area(const modster_crs *crs, const ms_sampling *sampling,
                       const modster_settings *settings, ms_compared *row) {
    const modster_bounds region = ms_outline_bounds(sampling), *area = &crs->bounds;
    row->leaves_area = crs->area && !ms_bounds_hold(area, &region);
    if (row->leaves_area)
        ms_warn(settings,
                "the region leaves the area of use of %s: it spans longitudes %.2f to %.2f and "
                "latitudes %.2f to %.2f, and the area only %g to %g and %g to %g",
                row->label, region.west / MS_DEGREE, region.east / MS_DEGREE,
                region.south / MS_DEGREE, region.north / MS_DEGREE, area->west / MS_DEGREE,
                area->east / MS_DEGREE, area->south / MS_DEGREE, area->north / MS_DEGREE);
}

/* With no shift, the same latitudes and longitudes are put on a figure of another size. */
static void check_figure(const modster_crs *crs, const ms_sampling *sampling,
                         const modster_settings *settings, const ms_compared *row) {
    const ms_datum *datum = &sampling->region->datum;
    double n, m, own_n, own_m;
    ms_radii(datum->a, datum->es, sampling->chart.lat_0, &n, &m);
    const ms_real_ellipsoid *real = crs->enlargement.ellipsoid;
    ms_radii(real ? real->a : crs->a, real ? real->es : crs->es, sampling->chart.lat_0, &own_n,
             &own_m);
    double gap = fmax(fabs(own_n / n - 1), fabs(own_m / m - 1));
    if (gap > 0.02)
        ms_warn(settings,
                "%s is for a globe of radius %.7g m, and the region is on one of %.7g m; its "
                "latitudes and longitudes are taken as they stand",
                row->label, crs->a, datum->a);
    else if (gap > 1e-6)
        ms_warn(settings,
                "PROJ knows no shift from the region's datum to that of %s, so its scale is given "
                "against its own %s; against the region's, it differs by about %.0f ppm",
                row->label, crs->es == 0 ? "sphere" : "ellipsoid", 1e6 * gap);
}

modster_status ms_compare_crs(const modster_crs *crs, const char *given,
                              const ms_sampling *sampling, double band,
                              const modster_settings *settings, ms_compared *row) {
    ms_projector *projector = NULL;
    modster_status status = ms_compared_name(crs, given, row);
    if (status == MODSTER_OK)
        status = ms_projector_create(crs, sampling->region, &projector);
    if (status == MODSTER_OK) {
        check_area(crs, sampling, settings, row);
        if (ms_projector_lacks_shift(projector))
            check_figure(crs, sampling, settings, row);
        status = ms_measure_samples(crs, projector, &sampling->samples, band, settings,
                                    &row->distortion);
    }
    row->possible = status == MODSTER_OK;
    ms_projector_destroy(projector);
    return status;
}

modster_status ms_compare_against(const ms_sampling *sampling, double band,
                                  const modster_settings *settings, ms_comparison *comparison) {
    modster_status status = MODSTER_OK;
    const char *given;
    for (size_t i = 0; status == MODSTER_OK && (given = ms_setting_at(settings, "against", i));
         i++) {
        modster_crs *crs;
        if (!MS_GROW(comparison->against, comparison->count))
            return MS_OUT_OF_MEMORY();
        if ((status = modster_crs_open(given, settings, &crs)) != MODSTER_OK)
            return status;
        ms_compared *row = &comparison->against[comparison->count++];
        *row = (ms_compared){0};
        status = ms_compare_crs(crs, given, sampling, band, settings, row);
        if (status == MODSTER_BAD_CRS) {
            ms_warn(settings, "%s", modster_error());
            status = MODSTER_OK;
        }
        modster_crs_destroy(crs);
    }
    return status;
}

void ms_compared_free(ms_compared *row) {
    free(row->crs);
    free(row->label);
    free(row->definition);
    *row = (ms_compared){0};
}

void ms_comparison_free(ms_comparison *comparison) {
    for (size_t i = 0; i < comparison->count; i++)
        ms_compared_free(&comparison->against[i]);
    free(comparison->against);
    ms_compared_free(&comparison->existing);
    *comparison = (ms_comparison){0};
}
