#include "plot/view.h"

#include <math.h>

typedef struct pen {
    cairo_t *cr;
    const view *v;
    bool areas_only, down, broken;
    double lon, lat, x, y; /* the last point given, and the last drawn */
    int marks;
} pen;

/* An edge along the antimeridian or at a pole is where a file was cut, and no coast. */
static bool is_seam(const pen *p, double lon, double lat) {
    return (fabs(fabs(remainder(lon, 2 * M_PI)) - M_PI) < 1e-6 && fabs(lon - p->lon) < 1e-6) ||
           (fabs(lat) == M_PI_2 && lat == p->lat);
}

static void mark_cells(const view *v, double x0, double y0, double x1, double y1) {
    int steps = 1 + (int)hypot(x1 - x0, y1 - y0);
    for (int i = 0; i < steps; i++) {
        double x = x0 + (x1 - x0) * i / steps, y = y0 + (y1 - y0) * i / steps;
        if (view_holds(v, x, y, 0))
            v->inked[view_cell(v, x, y)] = true;
    }
}

static void trace(const modster_region_path *path, bool first, double lon, double lat, void *data) {
    pen *p = data;
    bool ring = path->kind == MODSTER_OUTER_RING || path->kind == MODSTER_HOLE;
    double x, y;
    bool shown = view_place(p->v, lon, lat, &x, &y);
    bool joined = p->down && !first && (p->areas_only || !is_seam(p, lon, lat));
    p->down = shown;
    p->broken |= !shown;
    p->lon = lon;
    p->lat = lat;
    if (!shown || (p->areas_only && !ring) || (joined && hypot(x - p->x, y - p->y) < 0.15))
        return;
    if (path->kind == MODSTER_POINTS) {
        cairo_new_sub_path(p->cr);
        cairo_arc(p->cr, x, y, 1.2, 0, 2 * M_PI);
    } else {
        (joined ? cairo_line_to : cairo_move_to)(p->cr, x, y);
    }
    bool is_edge = joined && path->kind != MODSTER_POINTS;
    if (!p->areas_only)
        mark_cells(p->v, x, y, is_edge ? p->x : x, is_edge ? p->y : y);
    p->x = x;
    p->y = y;
    p->marks++;
}

bool draw_veil(cairo_t *cr, const view *v) {
    pen p = {.cr = cr, .v = v, .areas_only = true};
    view_walk(v->subject->region, trace, &p);
    bool whole = p.marks > 0 && !p.broken;
    if (whole) {
        cairo_rectangle(cr, v->left, v->top, v->width, v->height);
        cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
        cairo_set_source_rgba(cr, 1, 1, 1, 0.6);
        cairo_fill(cr);
    }
    cairo_new_path(cr);
    return whole;
}

void draw_outline(cairo_t *cr, const view *v) {
    view_walk(v->subject->region, trace, &(pen){.cr = cr, .v = v});
    cairo_set_source_rgb(cr, 0.05, 0.05, 0.05);
    cairo_set_line_width(cr, 0.6);
    cairo_stroke(cr);
}
