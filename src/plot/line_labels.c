#include "plot/line_labels.h"

#include <math.h>

enum { MOST_LABELS = 100 };

typedef struct placed {
    int count;
    ms_xy at[MOST_LABELS];
    int level[MOST_LABELS];
} placed;

/* What one pass over the lines asks of a place. Distances are in points. */
typedef struct demand {
    bool inside;
    double clearance; /* to the next line */
    double repeat;    /* to another label of the same level */
} demand;

static bool is_apart(const placed *done, ms_xy at, int level, double repeat) {
    for (int i = 0; i < done->count; i++)
        if (hypot(at.x - done->at[i].x, at.y - done->at[i].y) <
            (done->level[i] == level ? repeat : 20))
            return false;
    return done->count < MOST_LABELS;
}

/* Whether the ground under a label is the map's, and holds no other line within `reach`. */
static bool has_room(const ms_panel *p, int level, ms_xy at, ms_xy along, double half, demand d) {
    const ms_view *v = p->view;
    for (int i = -1; i <= 1; i++) {
        for (int side = -1; side <= 1; side++) {
            ms_xy probe = {at.x + i * half * along.x - side * d.clearance * along.y,
                           at.y + i * half * along.y + side * d.clearance * along.x};
            size_t node = ms_view_node(v, probe);
            int tint = ms_tint_of(p->levels, p->value[node]);
            if (p->known[node] < 0 || tint < level || tint > level + 1 ||
                (side == 0 && !ms_view_holds(v, probe, 6)) ||
                (side == 0 && d.inside && v->lattice.depth[node] < 0))
                return false;
        }
    }
    return true;
}

/* The first vertex that is a distance from one, going either way; NaN if the ring ends first. */
static ms_xy vertex_beyond(const ms_contour *line, size_t from, bool onward, double distance) {
    ms_xy start = line->at[from];
    for (size_t i = from; !isnan(line->at[i].x); i = onward ? i + 1 : i - 1) {
        if (hypot(line->at[i].x - start.x, line->at[i].y - start.y) >= distance)
            return line->at[i];
        if (i == 0 && !onward)
            break;
    }
    return (ms_xy){NAN, NAN};
}

static void label_level(ms_panel *p, const ms_contour *line, int level, demand d, placed *done) {
    ms_numeral name = ms_level_name(p->levels, level);
    ms_lettering style = {.size = 6.2, .grey = d.inside ? 0.08 : 0.35, .halo = true};
    double half = ms_canvas_text_width(p->canvas, name.text, style) / 2 + 1;
    /* Each level starts at another place along its line, which spreads the labels over the map. */
    for (size_t k = 0; k < line->count; k += 2) {
        size_t i = (k + line->count * (size_t)(3 + level) / 23) % line->count;
        ms_xy at = line->at[i];
        if (!ms_view_holds(p->view, at, 6) || !is_apart(done, at, level, d.repeat))
            continue;
        ms_xy a = vertex_beyond(line, i, false, half + 2),
              b = vertex_beyond(line, i, true, half + 2);
        double length = hypot(b.x - a.x, b.y - a.y);
        ms_xy along = {(b.x - a.x) / length, (b.y - a.y) / length};
        double sag = (at.x - a.x) * along.y - (at.y - a.y) * along.x;
        style.angle = atan(along.y / along.x);
        if (fabs(sag) < 1.6 && length > 2 * half && has_room(p, level, at, along, half, d) &&
            ms_panel_label(p, name.text, at, style, MS_INK)) {
            done->at[done->count] = at;
            done->level[done->count++] = level;
        }
    }
}

void ms_draw_line_labels(ms_panel *p, const ms_contour lines[MS_MAX_LEVELS]) {
    static const demand passes[] = {{true, 9, 220},  {true, 5, 220},    {false, 9, 420},
                                    {false, 5, 420}, {true, 3.2, 1000}, {false, 3.2, 1000}};
    placed done = {0};
    for (const demand *d = passes; d < passes + sizeof passes / sizeof *passes; d++)
        for (int level = 0; level < p->levels->count && (d->inside || !p->subject->on_ground);
             level++)
            label_level(p, &lines[level], level, *d, &done);
}
