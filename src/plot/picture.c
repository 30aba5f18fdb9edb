#include "plot/picture.h"

#include "core/error.h"
#include "plot/captions.h"
#include "plot/layers.h"
#include "plot/legend.h"
#include "plot/profile.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>

enum { PAGE_MARGIN = 24 };

static const ms_lettering plain = {.size = 7.5, .grey = 0.25};

typedef struct page {
    const ms_subject *subject;
    ms_route route;
    ms_view view;
    ms_panel panels[2];
    ms_levels levels;
    ms_canvas *canvas;
} page;

/* These draw below `top`, and return the y below what they drew. */

static double draw_heading(page *p, int index, double x, double top) {
    const ms_subject *s = p->subject;
    double width = p->view.size.x;
    top = s->panels == 1
              ? ms_write_caption(p->canvas, ms_kind_caption(s, index), x, top, width, plain)
              : ms_write_caption(p->canvas, ms_name_caption(s, index), x, top + 2, width,
                                 (ms_lettering){.size = 8, .bold = true, .grey = 0.1});
    return ms_write_caption(p->canvas, ms_figures_caption(s, index, p->levels.in_ppm), x, top,
                            width, plain);
}

static double draw_panel(page *p, int index, double x, double top) {
    ms_panel *panel = &p->panels[index];
    panel->canvas = p->canvas;
    panel->levels = &p->levels;
    top = ceil(top) + MS_GUTTER + 2;
    cairo_save(p->canvas->cr);
    cairo_translate(p->canvas->cr, x, top);
    ms_draw_layers(panel, &p->route);
    cairo_restore(p->canvas->cr);
    return top + p->view.size.y + MS_GUTTER;
}

static double draw_maps(page *p, double top) {
    if (p->subject->panels == 1 || p->view.stacked) {
        for (int i = 0; i < p->subject->panels; i++)
            top = draw_panel(p, i, 0, draw_heading(p, i, 0, top + 4 * i));
        return top;
    }
    double right = p->view.width - p->view.size.x, below_left = draw_heading(p, 0, 0, top);
    top = fmax(below_left, draw_heading(p, 1, right, top));
    draw_panel(p, 0, 0, top);
    return draw_panel(p, 1, right, top);
}

static modster_status draw_page(page *p, ms_plot_format format) {
    const ms_spread spreads[] = {p->panels[0].spread, p->panels[1].spread};
    p->levels = ms_levels_choose(spreads, p->subject->panels, p->subject->on_ground);
    ms_canvas *canvas = p->canvas;
    *canvas = ms_canvas_create(format, p->view.width + 2 * PAGE_MARGIN);
    double width = p->view.width;
    ms_lettering centred = {.size = 7.5, .anchor = 0.5, .grey = 0.1};
    cairo_translate(canvas->cr, PAGE_MARGIN, 0);
    double top = ms_write_caption(canvas, ms_title_caption(p->subject), 0, 12, width,
                                  (ms_lettering){.size = 12, .bold = true});
    top = draw_maps(p, top + 1);
    top = ms_write_caption(canvas, ms_legend_caption(p->subject, p->levels.in_ppm), width / 2,
                           top + 5, width, centred);
    top = ms_draw_legend(canvas, &p->levels, top + 3, width);
    centred.size = 6.5;
    centred.grey = 0.35;
    top = ms_write_caption(canvas, ms_notes_caption(p->panels), width / 2, top + 3, width, centred);

    modster_status status = MODSTER_OK;
    if (p->route.count > 0) {
        top += 3;
        status = ms_draw_profile(canvas, p->subject, &p->route, width, &top);
    }
    canvas->height = top + 10;
    return status == MODSTER_OK ? ms_progress(p->subject->settings, "Drawing the plot", 0.5)
                                : status;
}

modster_status ms_draw_picture(const ms_subject *s, ms_plot_format format, ms_canvas *canvas) {
    page p = {.subject = s, .canvas = canvas};
    modster_status status = ms_route_create(&s->footprint, &p.route);
    if (status == MODSTER_OK && p.route.count == 0 && s->count > s->panels)
        ms_warn(s->settings, "the lines make no one route, so the picture has no profile of "
                             "--against; use --beside");
    if (status == MODSTER_OK)
        status = ms_view_create(s, p.route.count > 0, &p.view);
    for (int i = 0; i < s->panels && status == MODSTER_OK; i++)
        status = ms_panel_create(s, i, &p.view, &p.panels[i]);
    if (status == MODSTER_OK)
        status = ms_progress(s->settings, "Drawing the plot", 0);
    if (status == MODSTER_OK)
        status = draw_page(&p, format);
    ms_panel_free(&p.panels[0]);
    ms_panel_free(&p.panels[1]);
    ms_view_free(&p.view);
    ms_route_free(&p.route);
    return status;
}

modster_status ms_plot_picture(ms_subject *s, ms_plot_format format, ms_output *output) {
    bool ready = s->plotted[0].patchwork;
    modster_status status = ready ? MODSTER_OK : ms_subject_add_rivals(s);
    if (status == MODSTER_OK && !ready && s->framing != MS_FRAME_CENTRE)
        status = ms_subject_measure(s);
    ms_canvas canvas = {0};
    if (status == MODSTER_OK)
        status = ms_draw_picture(s, format, &canvas);
    char *title = status == MODSTER_OK ? ms_title_caption(s) : NULL;
    if (status == MODSTER_OK)
        status =
            title ? ms_canvas_save(&canvas, 1, title, s->settings, output) : MS_OUT_OF_MEMORY();
    free(title);
    ms_canvas_free(&canvas);
    return status;
}
