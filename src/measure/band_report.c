#include "measure/band_report.h"

#include "core/angle.h"
#include "measure/distortion_report.h"
#include "measure/places.h"
#include "support/text_buffer.h"

#include <stdlib.h>

void ms_print_band_row(modster_report *report, const char *label, const ms_distortion *distortion) {
    ms_print_label(report, label);
    for (int i = 0; i < MS_SHARES; i++)
        if (isfinite(distortion->share[i]))
            ms_report_print(report, " %8.1f%%", ms_percent(distortion->share[i]));
    ms_report_print(report, " %9.1f\n", 1e6 * distortion->worst);
}

void ms_print_band_table(modster_report *report, const ms_distortion *own,
                         const ms_comparison *comparison) {
    char *heading = ms_format("Within %g ppm", 1e6 * own->band);
    ms_report_print(report, "\n");
    ms_print_label(report, heading ? heading : "");
    free(heading);
    for (int i = 0; i < MS_SHARES; i++)
        if (isfinite(own->share[i]))
            ms_report_print(report, " %9s", ms_share_names[i]);
    ms_report_print(report, " worst ppm\n");
    ms_print_band_row(report, "This map", own);
    for (size_t i = 0; i <= comparison->count; i++) {
        const ms_compared *row = ms_compared_at(comparison, i);
        if (row->possible)
            ms_print_band_row(report, row->label, &row->distortion);
    }
}

static void write_targets(modster_report *report, const ms_band *band, const ms_distortion *own) {
    bool met = ms_least_margin(band, own->share) >= 0;
    ms_report_open(report, "meet", '{');
    ms_report_bool(report, "met", met);
    ms_report_print(report, "\nThis map %s the shares that were asked for:\n",
                    met ? "meets" : "does not meet");
    for (int i = 0; i < MS_SHARES; i++) {
        double wanted = 100 * band->target[i], margin = 100 * own->share[i] - wanted;
        ms_report_open(report, ms_share_names[i], '{');
        ms_report_number(report, "wanted", wanted);
        ms_report_number(report, "percent", 100 * own->share[i]);
        ms_report_number(report, "margin", margin);
        ms_report_close(report);
        double shown = ms_percent(own->share[i]);
        if (wanted > 0 && isfinite(margin))
            ms_report_print(report, "  %-6s %5.1f%%, which is %.1f points %s %g%%\n",
                            ms_share_names[i], shown, fabs(shown - wanted),
                            shown < wanted - 1e-9 ? "short of" : "above", wanted);
    }
    ms_report_close(report);
}

static void write_places(modster_report *report, double band, const ms_ranked_places *places) {
    enum { MOST = 10 };
    ms_report_open(report, "outside_band", '[');
    for (size_t i = 0, listed = 0; i < places->count && listed < MOST; i++) {
        const ms_ranked_place *p = &places->at[i];
        if (fabs(p->distortion) <= band)
            continue;
        if (listed++ == 0) {
            ms_report_print(report, "\n");
            ms_print_label(report, "Largest outside the band");
            ms_report_print(report, " %9s %9s %9s %9s\n", "weight", "ppm", "at lon", "lat");
        }
        ms_print_label(report, p->name ? p->name : "(no name)");
        ms_report_print(report, " %9.*f %9.1f %9.3f %9.3f\n", p->weight < 10 ? 2 : 0, p->weight,
                        1e6 * p->distortion, p->lon / MS_DEGREE, p->lat / MS_DEGREE);
        ms_report_open(report, NULL, '{');
        ms_report_string(report, "name", p->name);
        ms_report_number(report, "weight", p->weight);
        ms_report_number(report, "ppm", 1e6 * p->distortion);
        ms_report_number(report, "lon", p->lon / MS_DEGREE);
        ms_report_number(report, "lat", p->lat / MS_DEGREE);
        ms_report_close(report);
    }
    ms_report_close(report);
}

modster_status ms_write_band_verdict(modster_report *report, const ms_band *band,
                                     const modster_crs *crs, const ms_sampling *sampling,
                                     const ms_distortion *own) {
    if (band->has_targets)
        write_targets(report, band, own);
    ms_ranked_places places;
    modster_status status = ms_rank_places(crs, sampling, &places);
    if (status == MODSTER_OK)
        write_places(report, band->width, &places);
    free(places.at);
    return status;
}
