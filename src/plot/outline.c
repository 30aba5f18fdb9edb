/* The region's rings, lines and points. What is too thin to show a tint is drawn in its colour. */
#include "plot/panel.h"

#include "plot/pen.h"

#include <math.h>

enum { JUMP = 40 };

static const ms_colour ink = {0.05, 0.05, 0.05, 1};

/* An edge along the antimeridian or at a pole is where a file was cut, and no coast. */
static bool is_seam(const ms_footprint *f, size_t end) {
    const double *lon = f->lon + end, *lat = f->lat + end;
    return (M_PI - fabs(remainder(lon[0], 2 * M_PI)) < 1e-7 && fabs(lon[0] - lon[-1]) < 1e-7) ||
           (M_PI_2 - fabs(lat[0]) < 1e-7 && M_PI_2 - fabs(lat[-1]) < 1e-7);
}

static bool is_joined(const ms_panel *p, const ms_footprint_part *part, size_t end) {
    if (end == part->start)
        return false;
    ms_xy from = ms_view_outline(p->view, end - 1), to = ms_view_outline(p->view, end);
    return hypot(to.x - from.x, to.y - from.y) < JUMP &&
           (part->kind == MODSTER_LINE || !is_seam(&p->subject->footprint, end));
}

/* Adds a part to the path: all of it if the band is negative, and else its edges in that band. */
static void trace(ms_panel *p, const ms_footprint_part *part, int band, double width) {
    ms_pen pen = ms_pen_in(p->canvas->cr, p->view->size);
    for (size_t i = part->start; i < part->start + part->count; i++) {
        ms_xy at = ms_view_outline(p->view, i);
        bool drawn = is_joined(p, part, i) &&
                     (band < 0 || (!isnan(p->on_outline[i]) &&
                                   ms_band_of(p->levels, p->on_outline[i]) == band));
        if (!drawn)
            ms_pen_lift(&pen);
        else if (band < 0)
            ms_panel_mark(p, (ms_patch){at, .size = {width, width}}, MS_INK);
        ms_pen_to(&pen, at);
    }
    ms_pen_lift(&pen);
}

/* A ring or a line that would pass for a flaw in the paper. */
static bool is_speck(const ms_panel *p, const ms_footprint_part *part) {
    ms_xy first = ms_view_outline(p->view, part->start);
    for (size_t i = part->start; i < part->start + part->count; i++) {
        ms_xy at = ms_view_outline(p->view, i);
        if (!(hypot(at.x - first.x, at.y - first.y) < 2.5))
            return false;
    }
    return part->kind != MODSTER_HOLE;
}

static void stroke_parts(ms_panel *p, bool lines, int band, ms_colour colour, double width) {
    const ms_footprint *f = &p->subject->footprint;
    for (const ms_footprint_part *part = f->part; part < f->part + f->part_count; part++)
        if (part->kind != MODSTER_POINTS && (part->kind == MODSTER_LINE) == lines &&
            !is_speck(p, part))
            trace(p, part, band, floor(width));
    ms_canvas_stroke(p->canvas, colour, width, 0);
}

/* Unless an earlier mark is within `gap`. A small dot is plain, and a large one has its tint. */
static bool draw_dot(ms_panel *p, size_t point, double radius, double gap) {
    ms_xy at = ms_view_outline(p->view, point);
    if (!ms_view_holds(p->view, at, radius) ||
        !ms_panel_is_clear(p, (ms_patch){at, .size = {2 * gap, 2 * gap}}, MS_INK))
        return false;
    double value = p->on_outline[point];
    ms_panel_mark(p, (ms_patch){at, .size = {radius, radius}}, MS_INK);
    cairo_arc(p->canvas->cr, at.x, at.y, radius, 0, 2 * M_PI);
    ms_canvas_fill(p->canvas, radius < 1 ? ink
                              : isnan(value)
                                  ? ms_grey(1)
                                  : ms_band_colour(p->levels, ms_band_of(p->levels, value)));
    ms_canvas_stroke(p->canvas, ink, 0.4, 0);
    return true;
}

static void draw_dots(ms_panel *p, bool tinted) {
    const ms_footprint *f = &p->subject->footprint;
    const ms_footprint_part *end = f->part + f->part_count;
    /* A speck far from any coast is enlarged. */
    for (const ms_footprint_part *part = f->part; part < end; part++)
        if (part->kind != MODSTER_POINTS && is_speck(p, part) &&
            !(tinted && draw_dot(p, part->start, 2, 9))) {
            trace(p, part, -1, 0);
            ms_canvas_stroke(p->canvas, ink, 0.5, 0);
        }
    for (const ms_footprint_part *part = f->part; part < end; part++)
        for (size_t i = 0; part->kind == MODSTER_POINTS && i < part->count; i++)
            draw_dot(p, part->start + i, !tinted ? 0.6 : f->count > 500 ? 1.6 : 2.6, 0.6);
}

void ms_draw_outline(ms_panel *p) {
    bool tinted = ms_panel_margin_is_thin(p);
    stroke_parts(p, false, -1, ink, p->view->size.x < 300 ? 0.45 : 0.6);
    stroke_parts(p, true, -1, ink, tinted ? 4.4 : 0.5);
    for (int band = 0; band <= p->levels->count && tinted; band++)
        stroke_parts(p, true, band, ms_band_colour(p->levels, band), 3.4);
    draw_dots(p, tinted);
}
