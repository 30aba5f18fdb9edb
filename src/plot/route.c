#include "plot/route.h"

#include "core/error.h"

#include <math.h>
#include <stdlib.h>

/* Joining takes a time that grows as the square of this. */
enum { MOST_LINES = 20000 };

/* An end is 2 i for the start of line i, and 2 i + 1 for its finish. */
typedef struct chain {
    const ms_footprint *footprint;
    double (*position)[3]; /* of each end */
    bool *used;            /* of each line */
    size_t *entry;         /* the end by which each line is entered, from `first` to `last` */
    size_t first, last;
} chain;

static double length_of(const ms_footprint *f, size_t line) {
    return f->paths.z[f->paths.path[line].start + f->paths.path[line].count - 1];
}

/* Takes the free line with an end nearest to one, and gives that end; false if none is in reach. */
static bool take_nearest(chain *c, size_t from, double reach, size_t *found) {
    bool any = false;
    for (size_t end = 0; end < 2 * c->footprint->paths.count; end++) {
        if (c->used[end / 2])
            continue;
        double gap = ms_chord(c->position[from], c->position[end]);
        if (gap < reach ||
            (any && gap == reach &&
             length_of(c->footprint, end / 2) > length_of(c->footprint, *found / 2))) {
            reach = gap;
            *found = end;
            any = true;
        }
    }
    if (any)
        c->used[*found / 2] = true;
    return any;
}

/* Returns the length of all the lines. */
static double link_lines(chain *c) {
    const ms_footprint *f = c->footprint;
    size_t longest = 0, end = 0;
    double total = 0;
    for (size_t i = 0; i < f->paths.count; i++) {
        size_t start = f->paths.path[i].start, finish = start + f->paths.path[i].count - 1;
        ms_geocentric(f->a, f->es, f->paths.x[start], f->paths.y[start], c->position[2 * i]);
        ms_geocentric(f->a, f->es, f->paths.x[finish], f->paths.y[finish], c->position[2 * i + 1]);
        longest = length_of(f, i) > length_of(f, longest) ? i : longest;
        total += length_of(f, i);
    }
    double reach = f->a * f->radius / 100;
    c->first = c->last = f->paths.count;
    c->entry[c->first] = 2 * longest;
    c->used[longest] = true;
    while (take_nearest(c, c->entry[c->last] ^ 1, reach, &end))
        c->entry[++c->last] = end;
    while (take_nearest(c, c->entry[c->first], reach, &end))
        c->entry[--c->first] = end ^ 1;
    return total;
}

static void follow(const chain *c, double total, ms_route *r) {
    const ms_footprint *f = c->footprint;
    double before = 0;
    for (size_t k = c->first; k <= c->last; k++) {
        size_t line = c->entry[k] / 2, count = f->paths.path[line].count;
        bool backward = c->entry[k] % 2;
        if (k > c->first)
            before += ms_chord(c->position[c->entry[k - 1] ^ 1], c->position[c->entry[k]]);
        for (size_t i = 0; i < count; i++) {
            size_t point = f->paths.path[line].start + (backward ? count - 1 - i : i);
            r->point[r->count] = point;
            r->distance[r->count++] =
                before + (backward ? length_of(f, line) - f->paths.z[point] : f->paths.z[point]);
        }
        before += length_of(f, line);
        r->share += length_of(f, line) / total;
    }
    if (!(r->share > 0.4))
        r->count = 0;
}

modster_status ms_route_create(const ms_footprint *f, ms_route *r) {
    *r = (ms_route){0};
    size_t lines = f->paths.count;
    if (!f->only_lines || lines > MOST_LINES)
        return MODSTER_OK;
    r->point = calloc(f->outline_count, sizeof *r->point);
    r->distance = calloc(f->outline_count, sizeof *r->distance);
    chain c = {f, calloc(2 * lines, sizeof *c.position), calloc(lines, sizeof *c.used),
               .entry = calloc(2 * lines + 1, sizeof *c.entry)};
    bool allocated = r->point && r->distance && c.position && c.used && c.entry;
    if (allocated)
        follow(&c, link_lines(&c), r);
    free(c.position);
    free(c.used);
    free(c.entry);
    return allocated ? MODSTER_OK : MS_OUT_OF_MEMORY();
}

void ms_route_free(ms_route *r) {
    free(r->point);
    free(r->distance);
}
