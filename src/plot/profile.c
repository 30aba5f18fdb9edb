#include "plot/profile.h"

#include "core/error.h"
#include "plot/captions.h"
#include "plot/pen.h"
#include "region/ground.h"

#include <math.h>
#include <stdlib.h>

enum { AXIS_ROOM = 36 };

static const ms_lettering tick_style = {.size = 6.2, .grey = 0.3};

/* After Okabe and Ito, so that readers who are colour-blind can tell them apart. */
static const ms_colour curve_colours[MS_MAX_PLOTTED] = {{0.05, 0.05, 0.05, 1}, {0.84, 0.37, 0, 1},
                                                        {0, 0.45, 0.70, 1},    {0, 0.62, 0.45, 1},
                                                        {0.8, 0.47, 0.65, 1},  {0.9, 0.62, 0, 1}};

/* A box at the origin, with distance across it and round values up it. */
typedef struct chart {
    ms_canvas *canvas;
    const ms_route *route;
    ms_xy size;
    double top; /* of the box, below that of the profile */
    double low, high, step;
} chart;

static void range_of(const double *values, size_t count, double *low, double *high) {
    *low = *high = NAN;
    for (size_t i = 0; i < count; i++) {
        *low = fmin(*low, values[i]);
        *high = fmax(*high, values[i]);
    }
}

static void fit_axis(chart *c, const double *values, size_t count, int ticks, double least_step) {
    range_of(values, count, &c->low, &c->high);
    if (isnan(c->low))
        c->low = c->high = 0;
    c->step = ms_round_up(fmax((c->high - c->low) / ticks, fmax(least_step, 1e-6 * fabs(c->high))));
    c->low = c->step * floor(c->low / c->step);
    c->high = fmax(c->step * ceil(c->high / c->step), c->low + c->step);
}

static ms_xy place(const chart *c, double distance, double value) {
    return (ms_xy){c->size.x * (distance / c->route->distance[c->route->count - 1]),
                   c->size.y * ((c->high - value) / (c->high - c->low))};
}

static void rule(const chart *c, ms_xy from, ms_xy to, double opacity) {
    cairo_move_to(c->canvas->cr, from.x, from.y);
    cairo_line_to(c->canvas->cr, to.x, to.y);
    ms_canvas_stroke(c->canvas, (ms_colour){0.2, 0.2, 0.2, opacity}, 0.35);
}

static double distance_step(const chart *c) {
    return ms_round_up(c->route->distance[c->route->count - 1] / 9);
}

static void draw_axes(const chart *c, bool signs) {
    ms_lettering style = tick_style;
    style.anchor = 1;
    for (long i = 0; i <= lround((c->high - c->low) / c->step); i++) {
        double value = c->low + (double)i * c->step, y = place(c, 0, value).y;
        bool zero = fabs(value) < c->step / 2;
        rule(c, (ms_xy){0, y}, (ms_xy){c->size.x, y}, zero ? 0.8 : 0.2);
        ms_numeral name = (signs ? ms_signed_numeral
                                 : ms_plain_numeral)(value, zero ? 0 : ms_decimals_of(c->step));
        ms_canvas_text(c->canvas, name.text, -3, y, style);
    }
    double step = place(c, distance_step(c), 0).x;
    for (int i = 1; i * step < c->size.x; i++)
        rule(c, (ms_xy){i * step, 0}, (ms_xy){i * step, c->size.y}, 0.2);
    ms_canvas_box(c->canvas, (cairo_rectangle_t){0, 0, c->size.x, c->size.y}, (ms_colour){0}, 0.6);
}

static void name_distances(const chart *c) {
    ms_lettering style = tick_style, end = {.size = 8, .anchor = 0.5, .bold = true};
    style.anchor = 0.5;
    double step = distance_step(c), y = c->size.y + 8;
    for (int i = 1; place(c, i * step, 0).x < c->size.x - 22; i++)
        ms_canvas_text(c->canvas, ms_length_numeral(i * step).text, place(c, i * step, 0).x, y,
                       style);
    ms_canvas_text(c->canvas, "A", 0, y + 1, end);
    ms_canvas_text(c->canvas, "B", c->size.x, y + 1, end);
}

static void draw_distortion(chart *c, const ms_subject *s, const double *ppm, int curves) {
    size_t n = c->route->count;
    fit_axis(c, ppm, n * (size_t)curves, (int)c->size.y / 15, 1e-3);
    double top = fmax(0, place(c, 0, 1e6 * s->band.width).y);
    double bottom = fmin(c->size.y, place(c, 0, -1e6 * s->band.width).y);
    if (ms_shows_band(s) && top < bottom)
        ms_canvas_box(c->canvas, (cairo_rectangle_t){0, top, c->size.x, bottom - top},
                      (ms_colour){0.91, 0.96, 0.89, 1}, 0);
    draw_axes(c, true);
    for (int k = curves - 1; k >= 0; k--) {
        ms_pen pen = ms_pen_in(c->canvas->cr, c->size);
        for (size_t i = 0; i < n; i++)
            ms_pen_to(&pen, place(c, c->route->distance[i], ppm[(size_t)k * n + i]));
        ms_pen_lift(&pen);
        ms_canvas_stroke(c->canvas, curve_colours[k], 0.8);
    }
}

/* Whether the first curve would be nearly flat among the others. */
static bool is_dwarfed(const ms_subject *s, size_t count, const double *ppm) {
    double low, high, all_low, all_high;
    range_of(ppm, count, &low, &high);
    range_of(ppm, count * (size_t)s->count, &all_low, &all_high);
    return all_high - all_low > 6 * (high - low);
}

static void draw_terrain(chart *c, const double *height) {
    fit_axis(c, height, c->route->count, 2, 1);
    ms_pen pen = ms_pen_in(c->canvas->cr, (ms_xy){c->size.x + 1, c->size.y + 1});
    ms_pen_to(&pen, (ms_xy){0, c->size.y});
    for (size_t i = 0; i < c->route->count; i++) {
        ms_xy at = place(c, c->route->distance[i], fmax(height[i], c->low));
        ms_pen_to(&pen, (ms_xy){at.x, fmax(at.y, 0)});
    }
    ms_pen_to(&pen, c->size);
    ms_pen_lift(&pen);
    ms_canvas_fill(c->canvas, (ms_colour){0.8, 0.77, 0.71, 1});
    cairo_new_path(c->canvas->cr);
    draw_axes(c, false);
}

/* A line for each curve: its colour, its name and its range. Returns the y below them. */
static double draw_key(const chart *c, const ms_subject *s, const double *ppm, double top) {
    for (int k = 0; k < s->count; k++) {
        double low, high;
        range_of(ppm + (size_t)k * c->route->count, c->route->count, &low, &high);
        cairo_move_to(c->canvas->cr, 0, top + 5);
        cairo_line_to(c->canvas->cr, 14, top + 5);
        ms_canvas_stroke(c->canvas, curve_colours[k], 1.4);
        top = ms_write_caption(c->canvas, ms_curve_caption(s, k, low, high), 19, top,
                               c->size.x - 19, (ms_lettering){.size = 7, .grey = 0.15});
    }
    return top;
}

/* Writes a heading below the last chart, and moves the origin to the next. */
static void begin_chart(chart *c, char *heading, double height) {
    double down = 3 + ms_write_caption(c->canvas, heading, 0, c->size.y + 7, c->size.x,
                                       (ms_lettering){.size = 7.5, .grey = 0.1});
    cairo_translate(c->canvas->cr, 0, down);
    c->top += down;
    c->size.y = height;
}

static double draw_charts(ms_canvas *canvas, const ms_subject *s, const ms_route *r, double width,
                          const double *ppm, const double *height) {
    chart c = {canvas, r, .size = {width - AXIS_ROOM, 0}};
    bool dwarfed = is_dwarfed(s, r->count, ppm);
    cairo_translate(canvas->cr, AXIS_ROOM, 0);
    begin_chart(&c, ms_profile_caption(s, r), dwarfed ? 90 : 120);
    draw_distortion(&c, s, ppm, s->count);
    if (dwarfed) {
        begin_chart(&c, ms_format("The first curve alone"), 60);
        draw_distortion(&c, s, ppm, 1);
    }
    if (s->on_ground) {
        begin_chart(&c, ms_format("Height above the ellipsoid, in metres"), 36);
        draw_terrain(&c, height);
    }
    name_distances(&c);
    return c.top + draw_key(&c, s, ppm, c.size.y + 17);
}

modster_status ms_draw_profile(ms_canvas *canvas, const ms_subject *s, const ms_route *r,
                               double width, double *top) {
    size_t n = r->count;
    double *lon = calloc((3 + (size_t)s->count) * n, sizeof *lon);
    if (!lon)
        return MS_OUT_OF_MEMORY();
    double *lat = lon + n, *height = lat + n, *ppm = height + n;
    for (size_t i = 0; i < n; i++) {
        lon[i] = remainder(s->footprint.paths.x[r->point[i]], 2 * M_PI);
        lat[i] = s->footprint.paths.y[r->point[i]];
    }
    ms_ground_heights(s->region, n, lon, lat, height);
    modster_status status = MODSTER_OK;
    for (int k = 0; k < s->count && status == MODSTER_OK; k++)
        status = ms_distortion_at(s, &s->plotted[k], n, lon, lat, ppm + (size_t)k * n);
    for (size_t i = 0; i < (size_t)s->count * n; i++)
        ppm[i] *= 1e6;
    if (status == MODSTER_OK) {
        cairo_save(canvas->cr);
        cairo_translate(canvas->cr, 0, *top);
        *top += draw_charts(canvas, s, r, width, ppm, height);
        cairo_restore(canvas->cr);
    }
    free(lon);
    return status;
}
