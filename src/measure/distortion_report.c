#include "measure/distortion_report.h"

#include "core/angle.h"
#include "region/ground.h"
#include "sample/ground_report.h"

enum { LABEL_WIDTH = 24 };

void ms_write_sampling(modster_report *report, const ms_sampling *sampling,
                       const modster_settings *settings) {
    double km = sampling->margin.metres / 1000;
    ms_report_string(report, "region", modster_region_name(sampling->region));
    ms_report_number(report, "margin_km", km);
    ms_report_bool(report, "corridor", sampling->margin.corridor);
    ms_report_string(report, "surface", ms_has_ground(sampling->region) ? "ground" : "ellipsoid");
    if (sampling->margin.corridor)
        ms_report_print(report,
                        "The region has no area, so it is taken as a corridor %g km wide, %g km to "
                        "each side.\nUse --margin for another width, or --margin 0 for none.\n",
                        2 * km, km);
    ms_report_ground(report, sampling->region, &sampling->samples, settings);
}

static void write_extreme(modster_report *report, const char *key, const ms_extreme *extreme) {
    ms_report_open(report, key, '{');
    ms_report_number(report, "scale", extreme->scale);
    ms_report_number(report, "lon", extreme->lon / MS_DEGREE);
    ms_report_number(report, "lat", extreme->lat / MS_DEGREE);
    ms_report_number(report, "ppm", 1e6 * (extreme->scale - 1));
    ms_report_close(report);
}

static void write_averages(modster_report *report, const ms_averages *averages) {
    ms_report_number(report, "rms_ppm", 1e6 * averages->rms);
    ms_report_number(report, "mean_ppm", 1e6 * averages->mean);
    ms_report_open(report, "within", '[');
    for (int band = 0; band < MS_BANDS; band++) {
        ms_report_open(report, NULL, '{');
        ms_report_number(report, "ppm", ms_band_ppm[band]);
        ms_report_number(report, "percent", 100 * averages->within[band]);
        ms_report_close(report);
    }
    ms_report_close(report);
}

void ms_write_distortion(modster_report *report, const ms_distortion *distortion) {
    ms_report_number(report, "error_ppm", 1e6 * distortion->error);
    ms_report_number(report, "worst_ppm", 1e6 * distortion->worst);
    write_averages(report, &distortion->area);
    write_extreme(report, "least", &distortion->least);
    write_extreme(report, "greatest", &distortion->greatest);
    ms_report_number(report, "angular_error", distortion->angle / MS_DEGREE);
    ms_report_open(report, "band", '{');
    ms_report_number(report, "ppm", 1e6 * distortion->band);
    for (int i = 0; i < MS_SHARES; i++)
        ms_report_number(report, ms_share_names[i], 100 * distortion->share[i]);
    ms_report_close(report);
    if (distortion->weighted) {
        ms_report_open(report, "weighted", '{');
        write_averages(report, &distortion->people);
        ms_report_close(report);
    }
}

/* A long label has a line to itself. Bytes that continue a character take no room. */
void ms_print_label(modster_report *report, const char *label) {
    int width = 0;
    for (const char *c = label; *c; c++)
        width += (*c & 0xc0) != 0x80;
    bool alone = width > LABEL_WIDTH;
    ms_report_print(report, "%s%s%*s", label, alone ? "\n" : "", LABEL_WIDTH - (alone ? 0 : width),
                    "");
}

void ms_print_table_heading(modster_report *report, const ms_sampling *sampling) {
    ms_print_label(report, ms_has_ground(sampling->region) ? "Scale on the ground" : "Scale");
    ms_report_print(report, " %9s %9s %9s  %10s %8s %6s  %10s %8s %6s\n", "error ppm", "RMS ppm",
                    "worst ppm", "least", "at lon", "lat", "greatest", "at lon", "lat");
}

void ms_print_table_row(modster_report *report, const char *label,
                        const ms_distortion *distortion) {
    ms_print_label(report, label);
    if (!distortion) {
        ms_report_print(report, " cannot show the whole region\n");
        return;
    }
    ms_report_print(report, " %9.1f %9.1f %9.1f", 1e6 * distortion->error,
                    1e6 * distortion->area.rms, 1e6 * distortion->worst);
    const ms_extreme *ends[] = {&distortion->least, &distortion->greatest};
    for (int i = 0; i < 2; i++)
        ms_report_print(report, "  %10.7f %8.2f %6.2f", ends[i]->scale, ends[i]->lon / MS_DEGREE,
                        ends[i]->lat / MS_DEGREE);
    ms_report_print(report, "\n");
    if (distortion->angle > 0)
        ms_report_print(report, "%*s not conformal: angles are out by up to %.4g degrees\n",
                        LABEL_WIDTH, "", distortion->angle / MS_DEGREE);
}

void ms_write_compared(modster_report *report, const ms_compared *row, const char *label) {
    ms_report_string(report, "name", row->label);
    ms_report_string(report, "crs", row->crs);
    ms_report_string(report, "definition", row->definition);
    ms_report_bool(report, "leaves_area_of_use", row->leaves_area);
    if (row->possible)
        ms_write_distortion(report, &row->distortion);
    ms_print_table_row(report, label, row->possible ? &row->distortion : NULL);
}

void ms_write_comparison(modster_report *report, const ms_comparison *comparison) {
    ms_report_open(report, "against", '[');
    for (size_t i = 0; i < comparison->count; i++) {
        ms_report_open(report, NULL, '{');
        ms_write_compared(report, &comparison->against[i], comparison->against[i].label);
        ms_report_close(report);
    }
    ms_report_close(report);
    if (!comparison->existing.crs) {
        ms_report_string(report, "existing", NULL);
        return;
    }
    ms_report_open(report, "existing", '{');
    ms_write_compared(report, &comparison->existing, "Best in PROJ's database");
    ms_report_close(report);
    ms_report_print(report, "  which is %s\n", comparison->existing.label);
}

double ms_percent(double share) {
    return floor(1000 * share + 1e-4) / 10;
}

static void print_averages(modster_report *report, const ms_averages *averages) {
    ms_report_print(report, " %9.1f %9.1f", 1e6 * averages->mean, 1e6 * averages->rms);
    for (int band = 0; band < MS_BANDS; band++)
        ms_report_print(report, " %10.1f%%", ms_percent(averages->within[band]));
    ms_report_print(report, "\n");
}

static void print_shares_row(modster_report *report, const char *label, const ms_distortion *d) {
    ms_print_label(report, label);
    ms_report_print(report, " %9.1f %9.1f", 1e6 * (d->least.scale - 1),
                    1e6 * (d->greatest.scale - 1));
    print_averages(report, &d->area);
    if (d->weighted) {
        ms_report_print(report, "%-*s", LABEL_WIDTH + 20, "  by the weights");
        print_averages(report, &d->people);
    }
}

void ms_print_shares(modster_report *report, const char *label, const ms_distortion *distortion,
                     const ms_comparison *comparison) {
    ms_report_print(report, "\n%-*s %9s %9s %9s %9s", LABEL_WIDTH, "Distortion in ppm", "least",
                    "greatest", "mean", "RMS");
    for (int band = 0; band < MS_BANDS; band++)
        ms_report_print(report, " %*s %d", ms_band_ppm[band] < 100 ? 8 : 7, "within",
                        ms_band_ppm[band]);
    ms_report_print(report, "\n");
    print_shares_row(report, label, distortion);
    for (size_t i = 0; i <= comparison->count; i++) {
        const ms_compared *row = ms_compared_at(comparison, i);
        if (row->possible)
            print_shares_row(report, row->label, &row->distortion);
    }
}
