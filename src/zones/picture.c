#include "zones/picture.h"

#include "core/angle.h"
#include "core/error.h"
#include "geometry/inside.h"
#include "plot/panel.h"
#include "plot/pen.h"
#include "plot/picture.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>

typedef struct shown {
    const ms_districts *districts;
    const ms_system *system;
    bool named; /* else its zones have only their numbers */
    char name[128];
    ms_patchwork patchwork;
} shown;

/* `own_lat` and `own` are room for as many values as there are points. */
static modster_status measure_zone(const ms_zone *zone, const ms_subject *subject, size_t count,
                                   const double *lon, const double *lat, double *own_lat,
                                   double *own) {
    ms_subject quiet = *subject;
    ms_plotted plotted = {.crs = zone->crs};
    ms_inside *inside = ms_inside_on_sphere(&zone->region->paths);
    modster_status status = inside
                                ? ms_projector_create(zone->crs, zone->region, &plotted.projector)
                                : MS_OUT_OF_MEMORY();
    for (size_t i = 0; inside && i < count; i++)
        own_lat[i] = !isnan(lat[i]) && ms_inside_holds(inside, lon[i], lat[i]) ? lat[i] : NAN;
    quiet.settings = NULL;
    if (status == MODSTER_OK)
        status = ms_distortion_at(&quiet, &plotted, count, lon, own_lat, own);
    ms_projector_destroy(plotted.projector);
    ms_inside_destroy(inside);
    return status;
}

static modster_status distortion_at(const void *data, const ms_subject *subject, size_t count,
                                    const double *lon, const double *lat, double *distortion) {
    const ms_system *system = ((const shown *)data)->system;
    double *own = calloc(2 * count, sizeof *own);
    modster_status status = own ? MODSTER_OK : MS_OUT_OF_MEMORY();
    for (size_t i = 0; i < count; i++)
        distortion[i] = NAN;
    for (int zone = 0; zone < system->count && status == MODSTER_OK; zone++) {
        status = measure_zone(&system->zone[zone], subject, count, lon, lat, own + count, own);
        for (size_t i = 0; i < count && status == MODSTER_OK; i++)
            distortion[i] = isnan(own[i]) ? distortion[i] : own[i];
        if (status == MODSTER_OK && count > 1)
            status =
                ms_progress(subject->settings, "plotting the zones", (double)zone / system->count);
    }
    free(own);
    return status;
}

/* With `marked`, labels will keep clear of the rings. */
static void trace(ms_panel *panel, const ms_paths *rings, bool marked) {
    double step = 1.5 * panel->view->metres / panel->subject->region->datum.a;
    ms_paths cut = ms_paths_densified(rings, ms_sphere_span, step);
    panel->canvas->failed |= cut.failed;
    ms_view_place(panel->view, cut.vertex_count, cut.x, cut.y);
    ms_pen pen = ms_pen_in(panel->canvas->cr, panel->view->size);
    for (const ms_path *ring = cut.path; ring < cut.path + cut.count; ring++) {
        for (size_t i = ring->start; i < ring->start + ring->count; i++) {
            ms_pen_to(&pen, (ms_xy){cut.x[i], cut.y[i]});
            if (marked && !isnan(cut.x[i]))
                ms_panel_mark(panel, (ms_patch){{cut.x[i], cut.y[i]}, .size = {1, 1}}, MS_INK);
        }
        ms_pen_lift(&pen);
    }
    ms_paths_free(&cut);
}

/* The place nearest to a zone's middle at which a label is clear of those marks; or NaN. */
static ms_xy room_for(const ms_panel *panel, const shown *s, int zone, ms_xy size, int marks) {
    enum { MOST = 600 };
    double x[MOST], y[MOST], least = HUGE_VAL;
    size_t count = 0, seen = 0, total = 0;
    const ms_district *all = s->districts->at;
    for (int i = 0; i < s->districts->count; i++)
        total += s->system->zone_of[i] == zone ? all[i].samples.count : 0;
    for (int i = 0; i < s->districts->count; i++) {
        for (size_t k = 0; s->system->zone_of[i] == zone && k < all[i].samples.count; k++) {
            if (seen++ % (1 + total / MOST) == 0 && all[i].samples.at[k].area > 0) {
                x[count] = all[i].samples.at[k].lon;
                y[count++] = all[i].samples.at[k].lat;
            }
        }
    }
    ms_view_place(panel->view, count, x, y);
    ms_xy middle = {0, 0}, best = {NAN, NAN};
    for (size_t i = 0; i < count; i++)
        middle = (ms_xy){middle.x + x[i] / (double)count, middle.y + y[i] / (double)count};
    for (size_t i = 0; i < count; i++) {
        double distance = hypot(x[i] - middle.x, y[i] - middle.y);
        if (distance < least &&
            ms_panel_is_clear(panel, (ms_patch){{x[i], y[i]}, size, 0}, marks)) {
            least = distance;
            best = (ms_xy){x[i], y[i]};
        }
    }
    return best;
}

/* The name goes below the number if the zone has room, or else wherever it hides no other. */
static void label(ms_panel *panel, const shown *s, int zone) {
    const ms_lettering bold = {.size = 7.5, .anchor = 0.5, .bold = true, .halo = true};
    const ms_lettering plain = {.size = 6, .anchor = 0.5, .halo = true};
    const char *name = s->system->zone[zone].name;
    char number[16];
    snprintf(number, sizeof number, "%d", zone + 1);
    double width = ms_canvas_text_width(panel->canvas, number, bold);
    for (int attempt = s->named ? 0 : 1; attempt < 3; attempt++) {
        ms_xy size = {width, 6};
        if (attempt == 0)
            size = (ms_xy){fmax(width, ms_canvas_text_width(panel->canvas, name, plain)), 14};
        ms_xy at = room_for(panel, s, zone, size, attempt < 2 ? MS_INK | MS_LABEL : MS_LABEL);
        if (isnan(at.x))
            continue;
        ms_panel_mark(panel, (ms_patch){at, size, 0}, MS_LABEL);
        ms_canvas_text(panel->canvas, number, at.x, at.y - (attempt == 0 ? 4 : 0), bold);
        if (attempt == 0)
            ms_canvas_text(panel->canvas, name, at.x, at.y + 4, plain);
        return;
    }
}

static void draw(const void *data, ms_panel *panel) {
    const shown *s = data;
    for (int i = 0; i < s->districts->count; i++)
        trace(panel, &s->districts->at[i].region->paths, false);
    ms_canvas_stroke(panel->canvas, (ms_colour){0.2, 0.2, 0.2, 0.35}, 0.25);
    for (int zone = 0; zone < s->system->count; zone++)
        trace(panel, &s->system->zone[zone].region->paths, true);
    ms_canvas_stroke(panel->canvas, ms_grey(0.05), panel->view->size.x < 300 ? 1 : 1.3);
    for (int zone = 0; zone < s->system->count; zone++)
        label(panel, s, zone);
}

static modster_status add(ms_subject *subject, const char *adjective, shown *s) {
    int count = s->system->count;
    snprintf(s->name, sizeof s->name, "%d %szone%s, with %s km of border", count, adjective,
             count == 1 ? "" : "s", ms_plain_numeral(s->system->border / 1000, 0).text);
    s->patchwork = (ms_patchwork){s->name, s, distortion_at, draw};
    ms_zone whole = ms_system_whole(s->system);
    return ms_subject_add_patchwork(subject, &s->patchwork, &whole.distortion);
}

static modster_status format_of(const char *path, ms_plot_format *format) {
    if (ms_plot_format_of(path, format) != MODSTER_OK || *format == MS_PLOT_TIFF)
        return MS_FAIL(MODSTER_BAD_SETTING, "%.400s: a picture of zones ends in .svg, .png or .pdf",
                       path);
    return MODSTER_OK;
}

modster_status ms_check_system_picture(const char *path, const modster_settings *settings) {
    ms_plot_format format;
    modster_status status = format_of(path, &format);
    return status == MODSTER_OK ? modster_output_check(path, NULL, settings) : status;
}

/* The page is laid out on a stereographic map of the whole, which has north up in the middle. */
static modster_status open_layout(const ms_districts *districts, modster_crs **crs) {
    const ms_chart *chart = &districts->sampling.chart;
    char *text = ms_format("+proj=stere +lon_0=%.3f +lat_0=%.3f %s", chart->lon_0 / MS_DEGREE,
                           chart->lat_0 / MS_DEGREE, districts->region->datum.words);
    modster_status status = text ? modster_crs_open(text, NULL, crs) : MS_OUT_OF_MEMORY();
    free(text);
    return status;
}

modster_status ms_draw_systems(const ms_districts *districts, const ms_system *own,
                               const ms_system *existing, const modster_settings *settings,
                               const char *path) {
    shown systems[] = {{districts, own, .named = true}, {districts, existing, .named = false}};
    ms_plot_format format = MS_PLOT_SVG;
    ms_output output = {0};
    ms_subject subject = {0};
    modster_crs *layout = NULL;
    modster_status status = format_of(path, &format);
    if (status == MODSTER_OK)
        status = ms_output_prepare(path, NULL, settings, &output);
    if (status == MODSTER_OK)
        status = open_layout(districts, &layout);
    if (status == MODSTER_OK)
        status = ms_subject_open(layout, districts->region, settings, &subject);
    if (status == MODSTER_OK)
        status = add(&subject, existing->count ? "new " : "", &systems[0]);
    if (status == MODSTER_OK && existing->count)
        status = add(&subject, "existing ", &systems[1]);
    if (status == MODSTER_OK)
        status = ms_plot_picture(&subject, format, &output);
    ms_subject_close(&subject);
    modster_crs_destroy(layout);
    return ms_output_finish(status, &output);
}
