#include "plot/region_layer.h"

#include "plot/pen.h"
#include "support/array.h"

#include <math.h>

enum { JUMP = 40 };

static const ms_colour ink = {0.05, 0.05, 0.05, 1};

/* An edge along the antimeridian or at a pole is where a file was cut, and no coast. */
static bool is_seam(const ms_footprint *f, size_t end) {
    const double *lon = f->paths.x + end, *lat = f->paths.y + end;
    return (M_PI - fabs(remainder(lon[0], 2 * M_PI)) < 1e-7 &&
            fabs(remainder(lon[0] - lon[-1], 2 * M_PI)) < 1e-7) ||
           (M_PI_2 - fabs(lat[0]) < 1e-7 && M_PI_2 - fabs(lat[-1]) < 1e-7);
}

static bool is_joined(const ms_panel *p, const ms_path *part, size_t end) {
    if (end == part->start)
        return false;
    ms_xy from = ms_view_outline(p->view, end - 1), to = ms_view_outline(p->view, end);
    return hypot(to.x - from.x, to.y - from.y) < JUMP &&
           (part->kind == MODSTER_LINE || !is_seam(&p->subject->footprint, end));
}

/* Every point has tint -1. */
static bool has_tint(const ms_panel *p, size_t point, int tint) {
    double value = p->on_outline[point];
    return tint < 0 || (!isnan(value) && ms_tint_of(p->levels, value) == tint);
}

/* Adds to the path those edges of a part that end in a tint. */
static void trace(ms_panel *p, const ms_path *part, int tint, double width) {
    ms_pen pen = ms_pen_in(p->canvas->cr, p->view->size);
    for (size_t i = part->start; i < part->start + part->count; i++) {
        ms_xy at = ms_view_outline(p->view, i);
        bool drawn = is_joined(p, part, i) && has_tint(p, i, tint);
        if (!drawn)
            ms_pen_lift(&pen);
        else if (tint < 0)
            ms_panel_mark(p, (ms_patch){at, .size = {width, width}}, MS_INK);
        ms_pen_to(&pen, at);
    }
    ms_pen_lift(&pen);
}

/* A ring or a line that would pass for a flaw in the paper. */
static bool is_speck(const ms_panel *p, const ms_path *part) {
    ms_xy first = ms_view_outline(p->view, part->start);
    for (size_t i = part->start; i < part->start + part->count; i++) {
        ms_xy at = ms_view_outline(p->view, i);
        if (!(hypot(at.x - first.x, at.y - first.y) < 2.5))
            return false;
    }
    return part->kind != MODSTER_HOLE;
}

static void stroke_parts(ms_panel *p, bool lines, int tint, ms_colour colour, double width) {
    const ms_footprint *f = &p->subject->footprint;
    for (const ms_path *part = f->paths.path; part < f->paths.path + f->paths.count; part++)
        if (part->kind != MODSTER_POINTS && (part->kind == MODSTER_LINE) == lines &&
            !is_speck(p, part))
            trace(p, part, tint, floor(width));
    ms_canvas_stroke(p->canvas, colour, width);
}

/* Points of the footprint that are to be drawn as dots of one size. */
typedef struct dots {
    double diameter;
    size_t count, *point;
} dots;

/* Unless it would be within `gap` of an earlier mark. */
static bool add_dot(ms_panel *p, dots *d, size_t point, double gap) {
    ms_xy at = ms_view_outline(p->view, point);
    if (!ms_view_holds(p->view, at, d->diameter / 2) ||
        !ms_panel_is_clear(p, (ms_patch){at, .size = {gap, gap}}, MS_INK))
        return false;
    ms_panel_mark(p, (ms_patch){at, .size = {d->diameter / 2, d->diameter / 2}}, MS_INK);
    if (MS_GROW(d->point, d->count))
        d->point[d->count++] = point;
    else
        p->canvas->failed = true;
    return true;
}

/* A dot is a very short line with round ends. Tint -1 is the ink, which shows as a rim. */
static void draw_dots(ms_panel *p, dots *d, bool tinted) {
    for (int tint = -1; tint <= (tinted ? p->levels->count : -1); tint++) {
        for (size_t i = 0; i < d->count; i++) {
            ms_xy at = ms_view_outline(p->view, d->point[i]);
            if (has_tint(p, d->point[i], tint)) {
                cairo_move_to(p->canvas->cr, at.x - 0.05, at.y);
                cairo_line_to(p->canvas->cr, at.x + 0.05, at.y);
            }
        }
        ms_canvas_stroke(p->canvas, tint < 0 ? ink : ms_tint_colour(p->levels, tint),
                         d->diameter - (tint < 0 ? 0 : 0.9));
    }
    free(d->point);
}

/* One that is far from any coast is enlarged, unless the margin already shows it. */
static void draw_specks(ms_panel *p, bool tinted) {
    const ms_footprint *f = &p->subject->footprint;
    dots d = {.diameter = 4.6};
    for (const ms_path *part = f->paths.path; part < f->paths.path + f->paths.count; part++)
        if (part->kind != MODSTER_POINTS && is_speck(p, part) &&
            !(tinted && add_dot(p, &d, part->start, 18)))
            trace(p, part, -1, 0);
    ms_canvas_stroke(p->canvas, ink, 0.5);
    draw_dots(p, &d, true);
}

static void draw_points(ms_panel *p, bool tinted) {
    const ms_footprint *f = &p->subject->footprint;
    size_t count = 0;
    for (const ms_path *part = f->paths.path; part < f->paths.path + f->paths.count; part++)
        count += part->kind == MODSTER_POINTS ? part->count : 0;
    bool crowd = count > 500;
    dots d = {.diameter = tinted ? (crowd ? 3.6 : 5.6) : (crowd ? 0.7 : 1.6)};
    for (const ms_path *part = f->paths.path; part < f->paths.path + f->paths.count; part++)
        for (size_t i = 0; part->kind == MODSTER_POINTS && i < part->count; i++)
            add_dot(p, &d, part->start + i, crowd && !tinted ? 1 : 0);
    draw_dots(p, &d, tinted);
}

void ms_draw_region(ms_panel *p) {
    bool tinted = ms_panel_margin_is_thin(p);
    stroke_parts(p, false, -1, ink, p->view->size.x < 300 ? 0.45 : 0.6);
    stroke_parts(p, true, -1, ink, tinted ? 4.4 : 0.5);
    for (int tint = 0; tint <= p->levels->count && tinted; tint++)
        stroke_parts(p, true, tint, ms_tint_colour(p->levels, tint), 3.4);
    draw_specks(p, tinted);
    draw_points(p, tinted);
}
