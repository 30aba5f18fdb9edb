#include "plot/scale_bar.h"

#include <math.h>

static int region_under(const ms_panel *p, cairo_rectangle_t box) {
    int count = 0;
    for (int x = 0; x <= (int)box.width; x += 2) {
        for (int y = 0; y <= (int)box.height; y += 2) {
            ms_xy at = {box.x + x, box.y + y};
            ms_patch patch = {at, .size = {2, 2}};
            count += (p->view->lattice.depth[ms_view_node(p->view, at)] >= 0) +
                     !ms_panel_is_clear(p, patch, MS_INK) +
                     1000 * !ms_panel_is_clear(p, patch, MS_LABEL);
        }
    }
    return count;
}

static cairo_rectangle_t emptiest_corner(const ms_panel *p, double width, double height) {
    const double inset = 4;
    cairo_rectangle_t best = {0};
    for (int corner = 0; corner < 4; corner++) {
        cairo_rectangle_t box = {corner % 2 ? p->view->size.x - inset - width : inset,
                                 corner < 2 ? p->view->size.y - inset - height : inset, width,
                                 height};
        if (corner == 0 || region_under(p, box) < region_under(p, best))
            best = box;
    }
    return best;
}

void ms_draw_scale_bar(ms_panel *p) {
    const ms_lettering style = {.size = 6.2, .grey = 0.1};
    double metres = ms_round_up(fmin(50, p->view->size.x / 8) * p->view->metres);
    double length = metres / p->view->metres;
    ms_numeral name = ms_length_numeral(metres);
    cairo_rectangle_t box =
        emptiest_corner(p, length + ms_canvas_text_width(p->canvas, name.text, style) + 12, 11);
    ms_canvas_box(p->canvas, box, (ms_colour){1, 1, 1, 0.8}, 0);
    ms_panel_mark(p,
                  (ms_patch){{box.x + box.width / 2, box.y + box.height / 2},
                             .size = {box.width, box.height}},
                  MS_LABEL);

    double lead = metres / pow(10, floor(log10(metres) + 1e-9));
    int parts = fabs(lead - 2) < 0.1 ? 4 : 5;
    for (int i = 0; i < parts; i++)
        ms_canvas_box(
            p->canvas,
            (cairo_rectangle_t){box.x + 4 + length * i / parts, box.y + 4.2, length / parts, 2.6},
            ms_grey(i % 2 ? 1 : 0.15), 0.35);
    ms_canvas_text(p->canvas, name.text, box.x + length + 8, box.y + 5.5, style);
}
