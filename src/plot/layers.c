#include "plot/layers.h"

#include "plot/graticule.h"
#include "plot/line_labels.h"
#include "plot/place_labels.h"
#include "plot/region_layer.h"
#include "plot/scale_bar.h"
#include "plot/tints.h"

#include <math.h>
#include <stdlib.h>

/* Each letter goes past its end of the route if there is room, and else round to the side. */
static void name_ends(ms_panel *p, const ms_route *route) {
    for (int end = 0; end < 2 && route->count > 1; end++) {
        size_t last = route->count - 1, back = 1 + last / 30;
        ms_xy at = ms_view_outline(p->view, route->point[end ? last : 0]);
        ms_xy from = ms_view_outline(p->view, route->point[end ? last - back : back]);
        double heading = atan2(at.y - from.y, at.x - from.x);
        double reach = 9 + fmin(10, p->subject->margin.metres / p->view->metres);
        for (int turn = 0; turn < 24; turn++) {
            double angle = heading + (turn % 2 ? 1 : -1) * (turn + turn % 2) * M_PI / 12;
            ms_xy place = {at.x + reach * cos(angle), at.y + reach * sin(angle)};
            if (ms_view_holds(p->view, place, 5) &&
                ms_panel_label(p, end ? "B" : "A", place,
                               (ms_lettering){.size = 8, .bold = true, .halo = true},
                               turn < 12 ? MS_INK : 0))
                break;
        }
    }
}

void ms_draw_layers(ms_panel *p, const ms_route *route) {
    ms_contour lines[MS_MAX_LEVELS] = {0};
    ms_draw_tints(p, lines);
    ms_draw_graticule(p);
    if (p->plotted->patchwork)
        p->plotted->patchwork->draw(p->plotted->patchwork->data, p);
    else if (p->subject->framing == MS_FRAME_REGION)
        ms_draw_region(p);
    name_ends(p, route);
    ms_draw_scale_bar(p);
    ms_draw_places(p);
    ms_canvas_box(p->canvas, (cairo_rectangle_t){0, 0, p->view->size.x, p->view->size.y},
                  (ms_colour){0}, 0.6);
    ms_draw_graticule_labels(p);
    if (!p->rough)
        ms_draw_line_labels(p, lines);
    for (int i = 0; i < p->levels->count; i++)
        free(lines[i].at);
}
