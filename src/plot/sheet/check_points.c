#include "plot/sheet/check_points.h"

#include "core/angle.h"
#include "crs/projection.h"
#include "plot/numerals.h"
#include "plot/sheet/form.h"
#include "region/ground.h"

#include <stdlib.h>

static const char *const names[MS_CHECK_POINTS] = {"1", "2", "3", "4", "5"};

/* The sample that is nearest to a place on the chart, of those that have a share of the region. */
static const ms_sample *nearest(const ms_samples *samples, double x, double y) {
    const ms_sample *best = samples->at;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++)
        if (s->area > 0 &&
            (best->area == 0 || hypot(s->x - x, s->y - y) < hypot(best->x - x, best->y - y)))
            best = s;
    return best;
}

/* The one that is farthest from all that have been chosen. */
static const ms_sample *farthest(const ms_samples *samples, const ms_sample **chosen, int count) {
    const ms_sample *best = chosen[0];
    double most = 0;
    for (const ms_sample *s = samples->at; s < samples->at + samples->count; s++) {
        double gap = s->area > 0 ? HUGE_VAL : 0;
        for (int i = 0; i < count && gap > 0; i++)
            gap = fmin(gap, hypotf(s->x - chosen[i]->x, s->y - chosen[i]->y));
        best = gap > most ? s : best;
        most = fmax(most, gap);
    }
    return best;
}

/* On whole seconds, or hundredths on a small site. The sample's own place serves if that fails. */
static void settle(const ms_subject *s, const ms_sample *sample, ms_check_point *p,
                   ms_ranked_place *mark) {
    const modster_crs *crs = s->plotted->crs;
    const double units[] = {s->footprint.radius > 5e-4 ? 1 : 0.01, 1e-4};
    double lon = sample->lon, lat = sample->lat;
    ms_projector_forward(s->plotted->projector, 1, &lon, &lat);
    ms_crs_inverse(crs, 1, &lon, &lat);
    if (!isfinite(lon + lat)) { /* the map has no inverse */
        lon = sample->lon;
        lat = sample->lat;
    }
    for (int i = 0, shown = 0; i < 2 && !shown; i++) {
        double unit = units[i] * MS_DEGREE / 3600;
        p->xy[0] = p->lon = unit * round(lon / unit);
        p->xy[1] = p->lat = unit * round(lat / unit);
        shown = ms_tissot_at(crs, p->lon, p->lat, &p->tissot);
    }
    mark->lon = sample->lon + (p->lon - lon);
    mark->lat = sample->lat + (p->lat - lat);
    ms_ground_heights(s->region, 1, &mark->lon, &mark->lat, &p->height);
    p->height = round(isnan(p->height) ? sample->height : p->height) + 0.0;
    ms_crs_forward(crs, 1, &p->xy[0], &p->xy[1]);
    ms_crs_to_own_axes(crs, p->xy);
}

/* Each is drawn in a little from the edge. */
void ms_choose_check_points(const ms_subject *s, const ms_samples *samples,
                            ms_check_point points[MS_CHECK_POINTS],
                            ms_ranked_place marks[MS_CHECK_POINTS]) {
    const ms_sample *chosen[MS_CHECK_POINTS] = {nearest(samples, 0, 0)};
    for (int i = 0; i < MS_CHECK_POINTS; i++) {
        chosen[i] = i > 0 ? farthest(samples, chosen, i) : chosen[0];
        marks[i] = (ms_ranked_place){.name = names[i]};
        settle(s,
               nearest(samples, 0.9 * chosen[i]->x + 0.1 * chosen[0]->x,
                       0.9 * chosen[i]->y + 0.1 * chosen[0]->y),
               &points[i], &marks[i]);
    }
}

enum { COLUMNS = 9 };

static void write_row(ms_canvas *page, const char *const cells[COLUMNS], double grey) {
    static const double right[COLUMNS] = {6, 68, 136, 204, 272, 310, 376, 442, MS_FORM_WIDTH};
    for (int i = 0; i < COLUMNS; i++)
        ms_canvas_text(page, cells[i] ? cells[i] : "", right[i], page->height + 5,
                       (ms_lettering){.size = 7.2, .anchor = 1, .grey = grey});
    page->height += 11;
}

static const char *axis_name(char axis) {
    return axis == 'e'   ? "Easting"
           : axis == 'n' ? "Northing"
           : axis == 'w' ? "Westing"
                         : "Southing";
}

void ms_write_check_points(ms_canvas *page, const ms_subject *s,
                           const ms_check_point points[MS_CHECK_POINTS]) {
    const modster_crs *crs = s->plotted->crs;
    ms_form_heading(page, "Check points");
    write_row(page,
              (const char *[]){"", "Latitude", "Longitude", axis_name(crs->axis[0]),
                               axis_name(crs->axis[1]), "h (m)", "Scale factor", "Combined",
                               "Convergence"},
              0.35);
    for (const ms_check_point *p = points; p < points + MS_CHECK_POINTS; p++) {
        double scale = p->tissot.meridian;
        char *numbers[] = {
            ms_format("%.4f", p->xy[0]), ms_format("%.4f", p->xy[1]), ms_format("%.0f", p->height),
            ms_format("%.9f", scale),
            ms_format("%.9f", scale * exp(ms_ground_term(s->region, p->lat, p->height)))};
        write_row(page,
                  (const char *[]){names[p - points], ms_dms_numeral(p->lat, 4, "NS").text,
                                   ms_dms_numeral(p->lon, 4, "EW").text, numbers[0], numbers[1],
                                   numbers[2], numbers[3], numbers[4],
                                   ms_dms_numeral(p->tissot.convergence, 2, NULL).text},
                  0);
        for (int i = 0; i < 5; i++) {
            page->failed |= !numbers[i];
            free(numbers[i]);
        }
    }
    ms_form_note(
        page, "Latitudes are geodetic and longitudes are from Greenwich, on the map's own datum. "
              "They and the heights h above the ellipsoid are exact as written. The combined "
              "factor is the scale factor times R / (R + h), where R is the Gaussian mean "
              "radius. The convergence is the angle from true north clockwise to grid north.");
    if (!ms_looks_conformal(s, s->plotted))
        ms_form_note(page, "The map is not conformal, so these factors hold along the meridian "
                           "alone.");
}
