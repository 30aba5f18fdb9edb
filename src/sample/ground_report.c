#include "sample/ground_report.h"

#include "region/weights/weights.h"
#include "report/report.h"
#include "settings/settings.h"
#include "terrain/heights.h"
#include "terrain/whereabouts.h"

#include <math.h>

static void write_range(modster_report *report, const ms_heights *ground,
                        const ms_samples *samples) {
    double least = HUGE_VAL, greatest = -HUGE_VAL, mean = 0, area = 0;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++) {
        least = fmin(least, s->height);
        greatest = fmax(greatest, s->height);
        mean += (double)s->area * s->height;
        area += s->area;
    }
    ms_report_string(report, "source", ground->source);
    ms_report_number(report, "least_m", least);
    ms_report_number(report, "greatest_m", greatest);
    ms_report_number(report, "mean_m", mean / area);
    ms_report_print(
        report, "Heights: %s; from %.0f to %.0f m above the ellipsoid, with a mean of %.0f m.\n",
        ground->source, least, greatest, mean / area);
}

static void write_geoid(modster_report *report, const ms_geoid *geoid) {
    ms_report_string(report, "geoid", geoid->source);
    ms_report_number(report, "geoid_cost_ppm", 1e6 * geoid->cost);
    if (geoid->source)
        ms_report_print(report, "Geoid: %s.\n", geoid->source);
    else if (isnan(geoid->cost))
        ms_report_print(report, "Geoid: assumed to be the ellipsoid.\n");
    else
        ms_report_print(report, "Geoid: assumed to be the ellipsoid, which may cost %.1f ppm.\n",
                        1e6 * geoid->cost);
}

static void write_model(modster_report *report, const ms_heights *ground, bool has_peaks) {
    const ms_grid *grid = &ground->dem->near;
    ms_report_number(report, "cell_m", grid->cell_size);
    ms_report_number(report, "averaged_over", grid->stride);
    ms_report_number(report, "read_every", grid->step);
    ms_report_number(report, "voids_filled", (double)ground->dem->voids_filled);
    ms_report_number(report, "filled_share", ground->filled_share);
    ms_report_print(report, "Terrain: cells of about %.*f m, ", grid->cell_size < 10 ? 2 : 0,
                    grid->cell_size);
    if (grid->stride == 1)
        ms_report_print(report, "not thinned");
    else if (grid->step == 1)
        ms_report_print(report, "thinned to means of %d by %d, %s", grid->stride, grid->stride,
                        has_peaks ? "with the highest and lowest cells kept"
                                  : "which may hide extremes");
    else
        ms_report_print(
            report,
            "thinned to means of %d by %d from one value in each %d by %d, which may hide extremes",
            grid->stride, grid->stride, grid->step, grid->step);
    if (ground->dem->voids_filled > 0 || ground->filled_share > 0)
        ms_report_print(report, "; %zu void cells filled, under %.2g%% of the region",
                        ground->dem->voids_filled, 100 * ground->filled_share);
    ms_report_print(report, ".\n");
}

static void write_heights(modster_report *report, const ms_heights *ground,
                          const ms_samples *samples, const modster_settings *settings) {
    ms_report_open(report, "heights", '{');
    write_range(report, ground, samples);
    write_geoid(report, &ground->geoid);
    if (ground->dem)
        write_model(report, ground, samples->has_area);
    ms_report_number(report, "missing_share", samples->bare.share);
    ms_report_close(report);
    if (samples->bare.count == 0)
        return;
    ms_whereabouts where = ms_whereabouts_of(samples->bare.bounds);
    ms_report_print(report,
                    "Heights are missing under %.2g%% of the region, within %s, where the nearest "
                    "were taken.\n",
                    100 * samples->bare.share, where.text);
    if (samples->margin > 0)
        ms_warn(
            settings,
            "heights are missing under %.2g%% of the region with its margin, within %s, where the "
            "nearest were taken",
            100 * samples->bare.share, where.text);
}

static void write_weights(modster_report *report, const ms_weights *weights,
                          const ms_samples *samples) {
    size_t inside = samples->places_inside.count, outside = weights->feature_count - inside;
    double total = samples->places_inside.weight;
    ms_report_open(report, "weights", '{');
    ms_report_string(report, "source", weights->source);
    ms_report_string(report, "field", weights->field);
    ms_report_number(report, "total", total);
    ms_report_number(report, "places", weights->is_density ? NAN : (double)inside);
    ms_report_number(report, "places_outside", weights->is_density ? NAN : (double)outside);
    ms_report_close(report);
    ms_report_print(report, "Weights: %s, ", weights->source);
    if (weights->is_density)
        ms_report_print(report, "a density; %.6g in the region, if it is per square kilometre.\n",
                        total);
    else if (weights->field)
        ms_report_print(report,
                        "by %s; %.*f at %zu places in the region, and %zu places outside it.\n",
                        weights->field, total < 1000 ? 2 : 0, total, inside, outside);
    else
        ms_report_print(report, "all equal; %zu places in the region, and %zu outside it.\n",
                        inside, outside);
}

void ms_report_ground(modster_report *report, const modster_region *region,
                      const ms_samples *samples, const modster_settings *settings) {
    ms_report_account(report, &region->account);
    if (region->ground)
        write_heights(report, region->ground, samples, settings);
    if (region->weights)
        write_weights(report, region->weights, samples);
}
