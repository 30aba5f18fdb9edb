#include "plot/panel.h"

#include "core/error.h"
#include "geometry/flood.h"

#include <math.h>
#include <stdlib.h>

/* Terrain is shown in the region alone, and so is needed only a little way past its edge. */
static bool needs_value(const ms_panel *p, size_t node, double cells_past) {
    const ms_view *v = p->view;
    return !ms_shows_region_alone(p->subject) ||
           v->lattice.depth[node] > -cells_past * v->cell.x * v->metres;
}

static modster_status find_values(ms_panel *p) {
    const ms_lattice *l = &p->view->lattice;
    const ms_footprint *f = &p->subject->footprint;
    double *lat = p->known;
    for (size_t i = 0; i < l->count; i++)
        lat[i] = needs_value(p, i, 2) ? l->lat[i] : NAN;
    modster_status status =
        ms_distortion_at(p->subject, p->plotted, l->count, l->lon, lat, p->value);
    for (size_t i = 0; i < l->count; i++)
        p->known[i] = isnan(p->value[i]) && needs_value(p, i, 0) ? -1 : 1;
    return status != MODSTER_OK ? status
                                : ms_distortion_at(p->subject, p->plotted, f->outline_count,
                                                   f->paths.x, f->paths.y, p->on_outline);
}

/* Each node of the region counts once, as do each that the outline touches, and the true extremes.
 */
static void gather_inside(ms_panel *p) {
    const ms_lattice *l = &p->view->lattice;
    for (size_t i = 0; i < l->count; i++)
        p->inside[i] = l->depth[i] >= 0             ? p->value[i]
                       : l->touch[i] != MS_NO_POINT ? p->on_outline[l->touch[i]]
                                                    : NAN;
    size_t count = l->count;
    if (p->plotted->measured && ms_looks_conformal(p->subject, p->plotted)) {
        p->inside[count++] = p->plotted->summary.least.scale - 1;
        p->inside[count++] = p->plotted->summary.greatest.scale - 1;
    }
    p->spread = (ms_spread){p->inside, ms_sort_finite(p->inside, count)};
}

/* Lines suit a surface whose slope changes little from node to node. */
static bool is_rough(const ms_panel *p) {
    double slope = 0, bend = 0;
    for (const double *v = p->value + 1; v + 1 < p->value + p->view->lattice.count; v++) {
        if (!isnan(v[-1] + v[0] + v[1])) {
            slope += fabs(v[1] - v[-1]) / 2;
            bend += fabs(v[1] - 2 * v[0] + v[-1]);
        }
    }
    return p->subject->on_ground && bend > 0.1 * slope;
}

static size_t marks_across(const ms_view *v) {
    return (size_t)v->size.x + 2 * (size_t)MS_GUTTER + 1;
}

modster_status ms_panel_create(const ms_subject *s, int index, const ms_view *v, ms_panel *p) {
    size_t n = v->lattice.count;
    *p =
        (ms_panel){s,
                   &s->plotted[index],
                   v,
                   .value = calloc(n, sizeof *p->value),
                   .known = calloc(n, sizeof *p->known),
                   .on_outline = calloc(s->footprint.outline_count, sizeof *p->on_outline),
                   .inside = calloc(n + 2, sizeof *p->inside),
                   .taken = calloc(marks_across(v), (size_t)v->size.y + 2 * (size_t)MS_GUTTER + 1)};
    if (!p->value || !p->known || !p->on_outline || !p->inside || !p->taken)
        return MS_OUT_OF_MEMORY();
    modster_status status = find_values(p);
    if (status != MODSTER_OK)
        return status;
    gather_inside(p);
    if (p->spread.count == 0)
        return MS_FAIL(MODSTER_BAD_REGION, "none of the region lies on %s",
                       index ? "the map to be drawn beside this one" : "this map");
    p->rough = p->plotted->patchwork || is_rough(p);
    return ms_flood_gaps(v->lattice.columns, v->lattice.rows, p->value) ? MODSTER_OK
                                                                        : MS_OUT_OF_MEMORY();
}

void ms_panel_free(ms_panel *p) {
    free(p->value);
    free(p->known);
    free(p->on_outline);
    free(p->inside);
    free(p->taken);
}

bool ms_panel_margin_is_thin(const ms_panel *p) {
    return p->subject->margin.metres < 2.2 * p->view->metres;
}

/* Adds `mark` all over a patch. Returns the marks that were there; past the gutter, all of them. */
static int visit(const ms_panel *p, ms_patch patch, int mark) {
    int found = 0, along = (int)ceil(patch.size.x * 0.75), across = (int)ceil(patch.size.y * 0.75);
    double c = cos(patch.angle) / 1.5, s = sin(patch.angle) / 1.5;
    for (int i = -along; i <= along; i++) {
        for (int j = -across; j <= across; j++) {
            ms_xy at = {patch.middle.x + i * c - j * s, patch.middle.y + i * s + j * c};
            if (!ms_view_holds(p->view, at, -MS_GUTTER)) {
                found = MS_INK | MS_LABEL;
                continue;
            }
            unsigned char *cell = p->taken + (size_t)(at.y + MS_GUTTER) * marks_across(p->view) +
                                  (size_t)(at.x + MS_GUTTER);
            found |= *cell;
            *cell |= (unsigned char)mark;
        }
    }
    return found;
}

bool ms_panel_is_clear(const ms_panel *p, ms_patch patch, int marks) {
    return !(visit(p, patch, 0) & marks);
}

void ms_panel_mark(ms_panel *p, ms_patch patch, int mark) {
    visit(p, patch, mark);
}

bool ms_panel_label(ms_panel *p, const char *text, ms_xy place, ms_lettering style, int marks) {
    style.anchor = 0.5;
    ms_patch patch = {
        place, {ms_canvas_text_width(p->canvas, text, style), 0.8 * style.size}, style.angle};
    ms_patch spaced = {place, {patch.size.x + 4, style.size + 2}, style.angle};
    if (!ms_panel_is_clear(p, patch, marks) || !ms_panel_is_clear(p, spaced, MS_LABEL))
        return false;
    ms_panel_mark(p, spaced, MS_LABEL);
    ms_canvas_text(p->canvas, text, place.x, place.y, style);
    return true;
}
