#include "plot/place_labels.h"

#include <math.h>

enum { MOST_TRIED = 200, AREA_A_NAME = 10000 /* square points */ };

/* To the right if it can be, and off the region's outline if it can be. */
static bool name_beside(ms_panel *p, const char *name, ms_xy at, ms_lettering style) {
    static const ms_xy ways[] = {{1, 0},      {-1, 0},    {0, -1},      {0, 1},
                                 {0.9, -0.9}, {0.9, 0.9}, {-0.9, -0.9}, {-0.9, 0.9}};
    ms_xy half = {ms_canvas_text_width(p->canvas, name, style) / 2, style.size / 2};
    for (int i = 0; i < 16; i++) {
        ms_xy middle = {at.x + ways[i % 8].x * (half.x + 3.5), at.y + ways[i % 8].y * (half.y + 3)};
        if (ms_view_holds(p->view, (ms_xy){middle.x - half.x, middle.y - half.y}, 1) &&
            ms_view_holds(p->view, (ms_xy){middle.x + half.x, middle.y + half.y}, 1) &&
            ms_panel_label(p, name, middle, style, i < 8 ? MS_INK : 0))
            return true;
    }
    return false;
}

/* A place that has no room for its name gets no dot either. */
static bool draw_place(ms_panel *p, const ms_ranked_place *place, bool is_check_point) {
    ms_lettering style = {.size = 7, .grey = 0.05, .bold = is_check_point, .halo = true};
    ms_patch dot = {{place->lon, place->lat}, .size = {4, 4}};
    ms_view_place(p->view, 1, &dot.middle.x, &dot.middle.y);
    ms_xy at = dot.middle;
    if (!place->name || !*place->name || !ms_view_holds(p->view, at, 2))
        return false;
    bool named = (is_check_point || ms_panel_is_clear(p, dot, MS_LABEL)) &&
                 name_beside(p, place->name, at, style);
    if (is_check_point) {
        ms_canvas_box(p->canvas, (cairo_rectangle_t){at.x - 1.8, at.y - 1.8, 3.6, 3.6}, ms_grey(1),
                      0.9);
    } else if (named) {
        cairo_arc(p->canvas->cr, at.x, at.y, 1.8, 0, 2 * M_PI);
        ms_canvas_fill(p->canvas, ms_grey(0.05));
        ms_canvas_stroke(p->canvas, ms_grey(1), 0.5);
    }
    if (named || is_check_point)
        ms_panel_mark(p, dot, MS_LABEL);
    return named;
}

void ms_draw_places(ms_panel *p) {
    const ms_subject *s = p->subject;
    for (size_t i = 0; i < s->check_points.count; i++)
        draw_place(p, &s->check_points.at[i], true);
    int room = (int)fmax(6, p->view->size.x * p->view->size.y / AREA_A_NAME);
    for (size_t i = 0; i < s->places.count && i < MOST_TRIED && room > 0; i++)
        room -= draw_place(p, &s->places.at[i], false);
}
