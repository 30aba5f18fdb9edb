#include "plot/view.h"

#include "core/error.h"
#include "geometry/flood.h"

#include <math.h>

/* Frames fit the text of an A4 or letter page. */
enum { FULL_WIDTH = 492, LEAST_WIDTH = 340, LEAST_HEIGHT = 170, NODES = 90000 };

static void choose_size(ms_view *v, int panels, bool has_profile, double aspect) {
    v->stacked = panels == 2 && aspect < 0.6;
    double tallest = (v->stacked ? 270 : panels == 2 ? 460 : 520) * (has_profile ? 0.6 : 1);
    v->width = panels == 2 || has_profile
                   ? FULL_WIDTH
                   : fmax(LEAST_WIDTH, fmin(FULL_WIDTH, round(tallest / aspect)));
    v->size.x = panels == 2 && !v->stacked ? v->width / 2 - MS_GUTTER : v->width;
    v->size.y = fmax(LEAST_HEIGHT, fmin(tallest, round(v->size.x * aspect)));
}

static void lay_out(ms_view *v, const ms_subject *s, bool has_profile, ms_extent e) {
    double across = e.east - e.west, down = e.north - e.south;
    double border = fmax(0.055 * fmax(across, down), 1e-7 * s->footprint.a);
    across += 2 * border;
    down += 2 * border;
    choose_size(v, s->panels, has_profile, down / across);

    double scale = fmax(across / v->size.x, down / v->size.y);
    double cell = fmax(1, sqrt(v->size.x * v->size.y / NODES));
    int columns = (int)(v->size.x / cell), rows = (int)(v->size.y / cell);
    v->cell = (ms_xy){v->size.x / columns, v->size.y / rows};
    v->lattice = (ms_lattice){&v->base, columns + 1, rows + 1,
                              .first = {(e.west + e.east - v->size.x * scale) / 2,
                                        (e.south + e.north + v->size.y * scale) / 2},
                              .step = {v->cell.x * scale, v->cell.y * scale}};
}

/* If the middle is off the map, the map's own metres stand for the ground's. */
static double ground_metres(const ms_view *v, const ms_footprint *f) {
    const ms_lattice *l = &v->lattice;
    size_t middle = ms_view_node(v, (ms_xy){v->size.x / 2, v->size.y / 2});
    double left[3], right[3];
    ms_geocentric(f->a, f->es, l->lon[middle - 1], l->lat[middle - 1], left);
    ms_geocentric(f->a, f->es, l->lon[middle + 1], l->lat[middle + 1], right);
    double metres = ms_chord(left, right) / 2;
    return (metres > 0 ? metres : l->step.x) / v->cell.x;
}

modster_status ms_view_create(const ms_subject *s, bool has_profile, ms_view *v) {
    *v = (ms_view){0};
    ms_extent extent;
    modster_status status = ms_base_map_choose(s, &v->base);
    if (status == MODSTER_OK)
        status = ms_base_map_extent(&v->base, s, &extent);
    if (status != MODSTER_OK)
        return status;
    lay_out(v, s, has_profile, extent);
    status = ms_lattice_fill(&v->lattice, s);
    if (status != MODSTER_OK)
        return status;
    v->metres = ground_metres(v, &s->footprint);
    return ms_flood_gaps(v->lattice.columns, v->lattice.rows, v->lattice.depth)
               ? MODSTER_OK
               : MS_OUT_OF_MEMORY();
}

void ms_view_free(ms_view *v) {
    ms_lattice_free(&v->lattice);
    ms_base_map_free(&v->base);
}

void ms_view_place(const ms_view *v, size_t count, double *x, double *y) {
    ms_lattice_place(&v->lattice, count, x, y);
    for (size_t i = 0; i < count; i++) {
        x[i] *= v->cell.x;
        y[i] *= v->cell.y;
    }
}

ms_xy ms_view_outline(const ms_view *v, size_t point) {
    ms_xy at = v->lattice.outline[point];
    return (ms_xy){at.x * v->cell.x, at.y * v->cell.y};
}

bool ms_view_holds(const ms_view *v, ms_xy p, double inset) {
    return p.x >= inset && p.x <= v->size.x - inset && p.y >= inset && p.y <= v->size.y - inset;
}

size_t ms_view_node(const ms_view *v, ms_xy p) {
    double column = fmax(0, fmin(v->lattice.columns - 1, round(p.x / v->cell.x)));
    double row = fmax(0, fmin(v->lattice.rows - 1, round(p.y / v->cell.y)));
    return (size_t)row * (size_t)v->lattice.columns + (size_t)column;
}
