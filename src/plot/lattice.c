#include "plot/lattice.h"

#include "core/error.h"
#include "settings/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 512 };

void ms_lattice_place(const ms_lattice *l, size_t count, double *x, double *y) {
    ms_base_map_forward(l->base, count, x, y);
    for (size_t i = 0; i < count; i++) {
        x[i] = (x[i] - l->first.x) / l->step.x;
        y[i] = (l->first.y - y[i]) / l->step.y;
    }
}

/* Past the edge of a map an inverse may still answer, so only what comes back again is believed. */
void ms_lattice_locate(const ms_lattice *l, size_t count, double *all_x, double *all_y) {
    for (size_t start = 0; start < count; start += BATCH) {
        size_t n = count - start < BATCH ? count - start : BATCH;
        double *x = all_x + start, *y = all_y + start, lon[BATCH], lat[BATCH], u[BATCH], v[BATCH];
        for (size_t i = 0; i < n; i++) {
            lon[i] = l->first.x + x[i] * l->step.x;
            lat[i] = l->first.y - y[i] * l->step.y;
        }
        ms_base_map_inverse(l->base, n, lon, lat);
        memcpy(u, lon, n * sizeof *u);
        memcpy(v, lat, n * sizeof *v);
        ms_lattice_place(l, n, u, v);
        for (size_t i = 0; i < n; i++) {
            bool real = fabs(u[i] - x[i]) + fabs(v[i] - y[i]) < 0.5 && fabs(lat[i]) <= M_PI_2;
            x[i] = real ? lon[i] : NAN;
            y[i] = real ? lat[i] : NAN;
        }
    }
}

/* The search for the point of the outline that is nearest to each node, on the ground. */
typedef struct search {
    ms_lattice *lattice;
    double (*node)[3], (*point)[3];
    size_t *nearest;
} search;

static void offer(search *s, size_t node, size_t point) {
    if (point == MS_NO_POINT || point == s->nearest[node])
        return;
    double distance = ms_chord(s->node[node], s->point[point]);
    if (distance < s->lattice->depth[node]) {
        s->lattice->depth[node] = distance;
        s->nearest[node] = point;
    }
}

static void seed(search *s, size_t point) {
    ms_lattice *l = s->lattice;
    ms_xy at = l->outline[point];
    if (!(at.x > -1 && at.x < l->columns && at.y > -1 && at.y < l->rows))
        return;
    for (int row = (int)fmax(0, at.y); row <= at.y + 1 && row < l->rows; row++) {
        for (int column = (int)fmax(0, at.x); column <= at.x + 1 && column < l->columns; column++) {
            size_t node = (size_t)row * (size_t)l->columns + (size_t)column;
            offer(s, node, point);
            if (fabs(row - at.y) <= 0.5 && fabs(column - at.x) <= 0.5)
                l->touch[node] = point;
        }
    }
}

/* Danielsson's method: each node tries its neighbours' points, in a pass down or up the rows. */
static void sweep(search *s, bool down) {
    size_t columns = (size_t)s->lattice->columns, rows = (size_t)s->lattice->rows;
    for (size_t r = 0; r < rows; r++) {
        size_t start = (down ? r : rows - 1 - r) * columns, end = start + columns - 1;
        for (size_t node = start; node <= end; node++) {
            if (r > 0)
                offer(s, node, s->nearest[down ? node - columns : node + columns]);
            if (node > start)
                offer(s, node, s->nearest[node - 1]);
        }
        for (size_t node = end; node > start; node--)
            offer(s, node - 1, s->nearest[node]);
    }
}

static void find_depths(search *s, const ms_footprint *f) {
    ms_lattice *l = s->lattice;
    for (size_t i = 0; i < l->count; i++) {
        ms_geocentric(f->a, f->es, l->lon[i], l->lat[i], s->node[i]);
        l->depth[i] = 2 * f->a;
        l->touch[i] = s->nearest[i] = MS_NO_POINT;
    }
    for (size_t i = 0; i < f->outline_count; i++) {
        ms_geocentric(f->a, f->es, f->paths.x[i], f->paths.y[i], s->point[i]);
        seed(s, i);
    }
    sweep(s, true);
    sweep(s, false);
    for (size_t i = 0; i < l->count; i++) {
        double distance = 2 * f->a * asin(l->depth[i] / (2 * f->a)) + 1e-12 * f->a;
        l->depth[i] = isnan(l->lat[i])                                     ? NAN
                      : ms_inside_holds(f->polygons, l->lon[i], l->lat[i]) ? f->margin + distance
                                                                           : f->margin - distance;
    }
}

static modster_status locate_nodes(ms_lattice *l, const modster_settings *settings) {
    modster_status status = MODSTER_OK;
    for (int row = 0; row < l->rows && status == MODSTER_OK; row++) {
        size_t start = (size_t)row * (size_t)l->columns;
        for (int column = 0; column < l->columns; column++) {
            l->lon[start + (size_t)column] = column;
            l->lat[start + (size_t)column] = row;
        }
        ms_lattice_locate(l, (size_t)l->columns, l->lon + start, l->lat + start);
        status = ms_progress(settings, "Laying out the plot", (double)row / l->rows);
    }
    return status;
}

static void place_outline(ms_lattice *l, const ms_footprint *f) {
    for (size_t start = 0; start < f->outline_count; start += BATCH) {
        size_t n = f->outline_count - start < BATCH ? f->outline_count - start : BATCH;
        double x[BATCH], y[BATCH];
        memcpy(x, f->paths.x + start, n * sizeof *x);
        memcpy(y, f->paths.y + start, n * sizeof *y);
        ms_lattice_place(l, n, x, y);
        for (size_t i = 0; i < n; i++)
            l->outline[start + i] = (ms_xy){x[i], y[i]};
    }
}

modster_status ms_lattice_fill(ms_lattice *l, const ms_subject *subject) {
    const ms_footprint *f = &subject->footprint;
    size_t n = l->count = (size_t)l->columns * (size_t)l->rows;
    l->lon = calloc(n, sizeof *l->lon);
    l->lat = calloc(n, sizeof *l->lat);
    l->depth = calloc(n, sizeof *l->depth);
    l->touch = calloc(n, sizeof *l->touch);
    l->outline = calloc(f->outline_count, sizeof *l->outline);
    search s = {l, calloc(n, sizeof *s.node), calloc(f->outline_count, sizeof *s.point),
                calloc(n, sizeof *s.nearest)};
    bool allocated =
        l->lon && l->lat && l->depth && l->touch && l->outline && s.node && s.point && s.nearest;
    modster_status status = allocated ? locate_nodes(l, subject->settings) : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK) {
        place_outline(l, f);
        find_depths(&s, f);
    }
    free(s.node);
    free(s.point);
    free(s.nearest);
    return status;
}

void ms_lattice_free(ms_lattice *l) {
    free(l->lon);
    free(l->lat);
    free(l->depth);
    free(l->touch);
    free(l->outline);
}
