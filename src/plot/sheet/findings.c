#include "plot/sheet/findings.h"

#include "measure/distortion_report.h"
#include "plot/numerals.h"
#include "plot/sheet/form.h"
#include "report/report.h"
#include "sample/ground_report.h"
#include "terrain/heights.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_shares(ms_canvas *page, const ms_band *band, const ms_distortion *d) {
    ms_form_entry(page, "Band", "\u00b1%g ppm", 1e6 * band->width);
    for (int i = 0; i < MS_SHARES; i++) {
        char label[40];
        snprintf(label, sizeof label, "Share of the %s within it", ms_share_names[i]);
        double shown = ms_percent(d->share[i]), wanted = 100 * band->target[i];
        if (isfinite(shown) && wanted > 0)
            ms_form_entry(page, label, "%.1f%%, which is %.1f points %s %g%%", shown,
                          fabs(shown - wanted), shown < wanted - 1e-9 ? "short of" : "above",
                          wanted);
        else if (isfinite(shown))
            ms_form_entry(page, label, "%.1f%%", shown);
    }
    ms_form_entry(page, "Verdict", "%s",
                  !band->has_targets ? "None, since no shares were asked for."
                  : ms_least_margin(band, d->share) >= 0
                      ? "The map meets the shares that were asked for."
                      : "The map does not meet the shares that were asked for.");
}

static void write_places_outside(ms_canvas *page, const ms_subject *s) {
    enum { MOST = 6 };
    ms_buffer list = {0};
    for (size_t i = 0, listed = 0; i < s->places.count && listed < MOST; i++) {
        const ms_ranked_place *place = &s->places.at[i];
        if (place->name && fabs(place->distortion) > s->band.width)
            ms_buffer_add(&list, "%s%.80s (%s\u00a0ppm)", listed++ ? ", " : "", place->name,
                          ms_signed_numeral(1e6 * place->distortion, 1).text);
    }
    page->failed |= list.failed;
    if (list.text)
        ms_form_entry(page, "Largest places outside it", "%s", list.text);
    free(list.text);
}

/* In the report's own sentences. */
static void write_ground(ms_canvas *page, const modster_region *region, const ms_samples *samples) {
    modster_report *report = ms_report_create();
    ms_report_open(report, NULL, '{');
    ms_report_ground(report, region, samples, NULL);
    ms_report_close(report);
    char *text = ms_report_finish(MODSTER_OK, &report) == MODSTER_OK
                     ? strdup(modster_report_text(report))
                     : NULL;
    page->failed |= !text;
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) && *line;)
        page->height = ms_canvas_paragraph(page, line, 0, page->height, MS_FORM_WIDTH,
                                           (ms_lettering){.size = 8});
    free(text);
    modster_report_destroy(report);
}

static void write_caveats(ms_canvas *page, const ms_heights *ground) {
    if (!ground) {
        ms_form_note(page, "No terrain or geoid was used, so the figures are on the ellipsoid. On "
                           "the Earth, the distortion on the ground is lower by 157 ppm for each "
                           "1,000 m of height.");
        return;
    }
    ms_form_note(page, "The figures are no better than the heights: on the Earth, an error of "
                       "6.4 m changes the distortion by 1 ppm. Relief that the heights do not "
                       "resolve may lie outside the range above.");
    if (!ground->geoid.source)
        ms_form_note(page, "No geoid was given. If the heights are above sea level, every figure "
                           "is out by the geoid's height, at the same rate.");
}

void ms_write_findings(ms_canvas *page, const ms_subject *s, const ms_samples *samples) {
    const ms_distortion *d = &s->plotted->summary;
    ms_form_heading(page,
                    s->on_ground ? "Distortion on the ground" : "Distortion on the ellipsoid");
    ms_form_entry(page, "Region", "%s%s%s", modster_region_name(s->region),
                  s->margin.metres > 0 ? ", with a margin of " : "",
                  s->margin.metres > 0 ? ms_length_numeral(s->margin.metres).text : "");
    ms_form_entry(page, "Range", "%s to %s ppm, with an RMS of %s ppm",
                  ms_signed_numeral(1e6 * (d->least.scale - 1), 1).text,
                  ms_signed_numeral(1e6 * (d->greatest.scale - 1), 1).text,
                  ms_plain_numeral(1e6 * d->area.rms, 1).text);
    write_shares(page, &s->band, d);
    write_places_outside(page, s);
    ms_form_heading(page, "Terrain, geoid and caveats");
    write_ground(page, s->region, samples);
    write_caveats(page, s->region->ground);
    ms_form_note(page, "The shares were measured at samples of the region. They do not show that "
                       "the map complies with any authority's rules.");
}
