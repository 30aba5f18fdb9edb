#include "plot/tints.h"

#include <math.h>
#include <stdlib.h>

static void add_frame(ms_panel *p) {
    cairo_rectangle(p->canvas->cr, 0, 0, p->view->size.x, p->view->size.y);
}

static void fill(ms_panel *p, ms_colour colour) {
    ms_canvas_fill(p->canvas, colour);
    cairo_new_path(p->canvas->cr);
}

/* Each tint is painted over all that is above its lower level, so no seam shows between two. */
static void draw_steps(ms_panel *p, ms_contour *lines) {
    const ms_levels *l = p->levels;
    double unit = l->at[l->count - 1] - l->at[0];
    add_frame(p);
    fill(p, ms_tint_colour(l, 0));
    for (int i = 0; i < l->count; i++) {
        lines[i] = ms_contour_of(p->canvas, p->view, p->value, ms_level_edge(l, i), unit / 100);
        ms_contour_area(p->canvas, p->view, &lines[i]);
        fill(p, ms_tint_colour(l, i + 1));
    }
    for (int i = 0; i < l->count && !p->rough; i++) {
        ms_contour_lines(p->canvas, p->view, &lines[i]);
        ms_canvas_stroke(p->canvas, (ms_colour){0.22, 0.2, 0.28, l->at[i] == 0 ? 0.9 : 0.6},
                         l->at[i] == 0 ? 0.7 : 0.35);
    }
    for (size_t i = 0; i < p->view->lattice.count && !ms_shows_region_alone(p->subject); i++) {
        int tint = ms_tint_of(l, p->value[i]);
        p->shows_grey |= p->known[i] > 0 && tint % l->count == 0 && !l->open[tint > 0];
    }
}

/* Where the region's distortion passes the band. */
static void draw_band_edges(ms_panel *p) {
    double width = p->subject->band.width;
    for (int side = -1; side <= 1; side += 2) {
        if (side * width < p->spread.value[0] ||
            side * width > p->spread.value[p->spread.count - 1])
            continue;
        ms_contour edge = ms_contour_of(p->canvas, p->view, p->value, side * width, width / 10);
        ms_contour_lines(p->canvas, p->view, &edge);
        ms_canvas_stroke(p->canvas, (ms_colour){0, 0.45, 0.2, 1}, p->rough ? 0.5 : 0.9);
        free(edge.at);
        p->shows_band = true;
    }
}

static void draw_veil(ms_panel *p) {
    const ms_subject *s = p->subject;
    const ms_view *v = p->view;
    ms_contour edge = ms_contour_of(p->canvas, v, v->lattice.depth, 0, v->metres);
    add_frame(p);
    ms_contour_area(p->canvas, v, &edge);
    fill(p, ms_shows_region_alone(s) ? ms_grey(0.95) : (ms_colour){1, 1, 1, 0.62});
    if (s->framing != MS_FRAME_REGION || !ms_panel_margin_is_thin(p)) {
        ms_contour_lines(p->canvas, v, &edge);
        ms_canvas_stroke(p->canvas, ms_grey(0.15), s->framing == MS_FRAME_REGION ? 0.35 : 0.6);
    }
    free(edge.at);
}

/* A vertex comes halfway between a node that has a value and one that has none. Bisect the gap. */
static ms_xy sharpen(const ms_panel *p, ms_xy vertex) {
    const ms_view *v = p->view;
    double column = vertex.x / v->cell.x, row = vertex.y / v->cell.y;
    ms_xy ends[2] = {{floor(column + 0.25), floor(row + 0.25)},
                     {ceil(column - 0.25), ceil(row - 0.25)}};
    bool first_known =
        p->known[ms_view_node(v, (ms_xy){ends[0].x * v->cell.x, ends[0].y * v->cell.y})] > 0;
    for (int i = 0; i < 5; i++) {
        double lon = column, lat = row, value;
        ms_lattice_locate(&v->lattice, 1, &lon, &lat);
        ms_distortion_at(p->subject, p->plotted, 1, &lon, &lat, &value);
        ends[first_known == (bool)isnan(value)] = (ms_xy){column, row};
        column = (ends[0].x + ends[1].x) / 2;
        row = (ends[0].y + ends[1].y) / 2;
    }
    return (ms_xy){column * v->cell.x, row * v->cell.y};
}

static void blank_the_gaps(ms_panel *p) {
    for (size_t i = 0; i < p->view->lattice.count; i++)
        p->shows_gap |= p->known[i] < 0;
    if (!p->shows_gap)
        return;
    ms_contour edge = ms_contour_of(p->canvas, p->view, p->known, 0, 1);
    for (size_t i = 0; i < edge.count; i++)
        if (ms_view_holds(p->view, edge.at[i], 0.01))
            edge.at[i] = sharpen(p, edge.at[i]);
    add_frame(p);
    ms_contour_area(p->canvas, p->view, &edge);
    fill(p, ms_grey(1));
    ms_contour_lines(p->canvas, p->view, &edge);
    ms_canvas_stroke(p->canvas, ms_grey(0.45), 0.4);
    free(edge.at);
}

void ms_draw_tints(ms_panel *p, ms_contour lines[MS_MAX_LEVELS]) {
    draw_steps(p, lines);
    if (ms_shows_band(p->subject))
        draw_band_edges(p);
    if (p->subject->framing != MS_FRAME_CENTRE)
        draw_veil(p);
    blank_the_gaps(p);
}
