/* The page: its title, frame and legend, and the order of the layers. */
#include "plot/picture.h"

#include "core/angle.h"
#include "core/error.h"
#include "plot/view.h"
#include "support/text_buffer.h"

#include <cpl_string.h>

#include <stdlib.h>

typedef struct scale_range {
    const modster_map *map;
    double least, greatest;
} scale_range;

static void widen(const modster_region_path *path, bool first, double lon, double lat, void *data) {
    (void)path, (void)first;
    scale_range *r = data;
    double k, convergence;
    if (modster_factors(r->map, remainder(lon, 2 * M_PI), lat, &k, &convergence) == MODSTER_OK)
        *r = (scale_range){r->map, fmin(r->least, k), fmax(r->greatest, k)};
}

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The range on the outline, but no wider than most of the frame has; else half the frame's. */
static levels choose_levels(const view *v) {
    size_t count = (size_t)v->columns * (size_t)v->rows;
    double *sorted = (malloc(count * sizeof *sorted));
    memcpy(sorted, v->scale, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, by_value);
    scale_range r = {v->subject->map, sorted[count / 10], sorted[count * 6 / 10]};
    if (v->subject->outlined) {
        r = (scale_range){v->subject->map, HUGE_VAL, 0};
        view_walk(v->subject->region, widen, &r);
        r.least = fmax(r.least, sorted[0]);
        r.greatest = fmin(r.greatest, sorted[count * 9 / 10]);
    }
    free(sorted);

    double spread = fmax(r.greatest - r.least, 0), mean = (r.least + r.greatest) / 2;
    bool about_1 = fabs(mean - 1) < fmax(3 * spread, 0.05);
    double reach = about_1 ? fmax(fabs(r.greatest - 1), fabs(r.least - 1)) : spread / 2;
    double least_step = fmax(reach / (LEVELS + 0.5), 1e-9);
    /* Rounded up, the step must still leave the lowest level above 0. */
    least_step = fmin(least_step, 0.075 * (about_1 ? 1 : mean));
    double unit = pow(10, floor(log10(least_step))), lead = least_step / unit;
    levels l = {.step = unit * (lead <= 2 ? 2 : lead <= 5 ? 5 : 10)};
    l.middle = about_1 ? 1 : l.step * round(mean / l.step);
    l.decimals = (int)fmax(0, ceil(-log10(l.step) - 1e-6));
    return l;
}

static void draw_heading(cairo_t *cr, const view *v) {
    const modster_params *p = v->subject->params;
    const char *kind = p->order ? "Modified-Stereographic Conformal" : "Stereographic";
    const char *given = v->subject->title ? v->subject->title : kind;
    char *title = CPLIsUTF8(given, -1) ? CPLStrdup(given) : CPLForceToASCII(given, -1, '?');
    lettering style = {.size = 12, .bold = true};
    style.size *= fmin(1, v->width / canvas_text_width(cr, title, style));
    canvas_text(cr, title, v->left, v->top - 39, style);
    CPLFree(title);

    if (p->base != MODSTER_BASE_STERE)
        kind = p->base == MODSTER_BASE_MERC ? "Modified Mercator" : "Modified transverse Mercator";
    double lon = remainder(p->lon_0 / MS_DEGREE, 360), lat = p->lat_0 / MS_DEGREE;
    char *line =
        ms_format("%s projection%s, centred at %g\u00b0%c %g\u00b0%c. Lines of constant scale.",
                  kind, p->order ? CPLSPrintf(" of order %d", p->order) : "", fabs(lat),
                  lat < 0 ? 'S' : 'N', fabs(lon), lon < 0 ? 'W' : 'E');
    canvas_text(cr, line, v->left, v->top - 23, (lettering){.size = 7.5, .grey = 0.25});
    free(line);
}

modster_status picture_draw(const subject *s, const char *path) {
    const double side = 36, above = 56, below = 60, width = 468;
    view v = view_of(s, side, above, width);
    if (!v.scale)
        return MS_FAIL(MODSTER_BAD_REGION, "none of the region lies on this map");
    levels l = choose_levels(&v);
    GDALDatasetH lines = find_scale_lines(&v, l);
    canvas page;
    canvas_open(&page, path, width + 2 * side, above + v.height + below);
    cairo_t *cr = page.cr;

    cairo_save(cr);
    cairo_rectangle(cr, v.left, v.top, v.width, v.height);
    cairo_clip(cr);
    draw_tint(cr, &v, l);
    draw_scale_lines(cr, lines, l);
    bool veiled = s->region && draw_veil(cr, &v);
    draw_graticule(cr, &v);
    if (s->outlined)
        draw_outline(cr, &v);
    cairo_restore(cr);

    cairo_rectangle(cr, v.left, v.top, v.width, v.height);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_set_line_width(cr, 0.6);
    cairo_stroke(cr);
    draw_graticule_labels(cr, &v);
    draw_scale_labels(cr, &v, lines, l);
    draw_heading(cr, &v);
    draw_legend(cr, &v, l,
                !veiled       ? "Scale factor"
                : s->outlined ? "Scale factor (paler outside the region)"
                              : "Scale factor (paler outside the area of use)");
    modster_status status = canvas_save(&page, path);
    GDALClose(lines);
    view_free(&v);
    return status;
}
