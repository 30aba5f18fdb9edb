#include "zones/search/partition.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_RUN = 8 }; /* of nodes that are passed over a border in one change */

static void enter(ms_partition *p, int node, int zone) {
    p->zone[node] = zone;
    p->previous[node] = -1;
    p->next[node] = p->first[zone];
    if (p->first[zone] >= 0)
        p->previous[p->first[zone]] = node;
    p->first[zone] = node;
}

static void place(ms_partition *p, int node, int to) {
    int from = p->zone[node], next = p->next[node], previous = p->previous[node];
    for (const ms_arc *arc = p->graph->node[node].arc; arc < p->graph->node[node].end; arc++)
        p->border += arc->length * ((p->zone[arc->to] == from) - (p->zone[arc->to] == to));
    *(previous < 0 ? &p->first[from] : &p->next[previous]) = next;
    if (next >= 0)
        p->previous[next] = previous;
    enter(p, node, to);
}

static void move(ms_partition *p, int node, int to) {
    p->moves[p->move_count++] = (ms_move){node, p->zone[node], to};
    place(p, node, to);
}

void ms_partition_undo(ms_partition *p) {
    while (p->move_count > 0) {
        const ms_move *last = &p->moves[--p->move_count];
        place(p, last->node, last->from);
    }
}

/* Whether its zone would still be whole without a node: a walk must join its neighbours there. */
static bool can_leave(ms_partition *p, int node) {
    const ms_node *nodes = p->graph->node;
    uint64_t wanted = ++p->walk, seen = ++p->walk;
    int zone = p->zone[node], missing = -1, count = 1;
    for (int i = 0; i < nodes[node].links; i++) {
        int other = nodes[node].arc[i].to;
        if (p->zone[other] == zone) {
            p->mark[p->queue[0] = other] = wanted;
            missing++;
        }
    }
    if (missing <= 0)
        return missing == 0;
    p->mark[node] = p->mark[p->queue[0]] = seen;
    for (int next = 0; next < count && missing > 0; next++) {
        const ms_node *here = &nodes[p->queue[next]];
        for (int i = 0; i < here->links; i++) {
            int other = here->arc[i].to;
            if (p->zone[other] == zone && p->mark[other] != seen) {
                missing -= p->mark[other] == wanted;
                p->mark[p->queue[count++] = other] = seen;
            }
        }
    }
    return missing == 0;
}

/* A straight line across the chart. */
typedef struct line {
    double east, north, offset;
} line;

static double side_of(const line *l, const ms_node *node) {
    return l->east * node->x + l->north * node->y - l->offset;
}

/* Marks what a walk from a node reaches in its zone, clear of the walk before and below a line. */
static void flood(ms_partition *p, int start, const line *below) {
    const ms_node *nodes = p->graph->node;
    uint64_t before = p->walk, seen = ++p->walk;
    p->mark[p->queue[0] = start] = seen;
    for (int next = 0, count = 1; next < count; next++) {
        const ms_node *here = &nodes[p->queue[next]];
        for (int i = 0; i < here->links; i++) {
            int other = here->arc[i].to;
            if (p->zone[other] == p->zone[start] && p->mark[other] < before &&
                (!below || side_of(below, &nodes[other]) < 0))
                p->mark[p->queue[count++] = other] = seen;
        }
    }
}

/*
 * Cuts a zone of two nodes or more near a line, at a share of its width, and gives one side to an
 * empty zone. What the line would cut off from the far end goes with the near one.
 */
static void split(ms_partition *p, int zone, int empty, line l, double share) {
    const ms_node *nodes = p->graph->node;
    int near = p->first[zone], far = p->next[near];
    for (int i = near; i >= 0; i = p->next[i])
        near = side_of(&l, &nodes[i]) < side_of(&l, &nodes[near]) ? i : near;
    far = far == near ? p->first[zone] : far;
    for (int i = p->first[zone]; i >= 0; i = p->next[i])
        far = side_of(&l, &nodes[i]) > side_of(&l, &nodes[far]) ? i : far;
    l.offset = (1 - share) * side_of(&l, &nodes[near]) + share * side_of(&l, &nodes[far]);
    p->mark[far] = ++p->walk;
    flood(p, near, &l);
    flood(p, far, NULL);
    for (int i = p->first[zone], next; i >= 0; i = next) {
        next = p->next[i];
        if (p->mark[i] != p->walk)
            move(p, i, empty);
    }
}

static line random_line(ms_dice *dice) {
    double east = ms_roll(dice) - 0.5, north = ms_roll(dice) - 0.5;
    return (line){east, north, 0};
}

static bool is_lone(const ms_partition *p, int zone) {
    return p->next[p->first[zone]] < 0;
}

static int random_neighbour(const ms_partition *p, int node, ms_dice *dice) {
    const ms_node *n = &p->graph->node[node];
    return n->arc[ms_roll_below(dice, n->links)].to;
}

/* Joins two neighbours, and then splits either the result or a zone elsewhere. */
static void redraw(ms_partition *p, int freed, int kept, ms_dice *dice) {
    int cut = ms_roll(dice) < 0.6 ? kept : p->zone[ms_roll_below(dice, p->graph->count)];
    if (cut == freed || (cut != kept && is_lone(p, cut)))
        cut = kept;
    while (p->first[freed] >= 0)
        move(p, p->first[freed], kept);
    line l = random_line(dice);
    split(p, cut, freed, l, 0.25 + 0.5 * ms_roll(dice));
}

static bool touches(const ms_partition *p, int node, int zone) {
    const ms_node *n = &p->graph->node[node];
    for (int i = 0; i < n->links; i++)
        if (p->zone[n->arc[i].to] == zone)
            return true;
    return false;
}

/*
 * Passes a node over a border, and perhaps a run of those next to it. Most go the same way, since a
 * straight border can only move cheaply as a whole; the rest make room for others.
 */
static void pass_over(ms_partition *p, int node, int to, ms_dice *dice) {
    for (int tries = 0; tries < 4 * LONGEST_RUN; tries++) {
        if (p->zone[node] != to && touches(p, node, to) && can_leave(p, node)) {
            move(p, node, to);
            if (p->move_count == LONGEST_RUN || ms_roll(dice) < 0.5)
                return;
        }
        if (p->move_count == 0)
            return;
        node = random_neighbour(p, p->moves[p->move_count - 1].node, dice);
        if (ms_roll(dice) < 0.25) {
            to = p->zone[node];
            node = random_neighbour(p, node, dice);
        }
    }
}

void ms_partition_change(ms_partition *p, ms_dice *dice) {
    const ms_arc *arc;
    do
        arc = &p->graph->arc[ms_roll_below(dice, p->graph->arc_count)];
    while (!arc->link || p->zone[arc->from] == p->zone[arc->to]);
    p->move_count = 0;
    /* Redrawing takes time in proportion to a zone's size, so it is the rarer for large ones. */
    if (ms_roll(dice) < 1 / (2 + 0.5 * p->graph->count / p->count))
        redraw(p, p->zone[arc->from], p->zone[arc->to], dice);
    else
        pass_over(p, arc->from, p->zone[arc->to], dice);
}

void ms_partition_set(ms_partition *p, const int *zone) {
    for (int i = 0; i < p->count; i++)
        p->first[i] = -1;
    for (int i = 0; i < p->graph->count; i++)
        enter(p, i, zone[i]);
    p->border = 0;
    p->move_count = 0;
    for (const ms_arc *arc = p->graph->arc; arc < p->graph->arc + p->graph->arc_count; arc++)
        p->border += zone[arc->from] != zone[arc->to] ? arc->length / 2 : 0;
}

static int largest_divisible(const ms_partition *p, int count) {
    int largest = 0;
    double most = -1;
    for (int zone = 0; zone < count; zone++) {
        double area = 0;
        for (int i = p->first[zone]; i >= 0; i = p->next[i])
            area += p->graph->node[i].area;
        if (area > most && !is_lone(p, zone)) {
            most = area;
            largest = zone;
        }
    }
    return largest;
}

bool ms_partition_create(const ms_graph *graph, int count, ms_dice *dice, ms_partition *p) {
    size_t n = (size_t)graph->count;
    *p = (ms_partition){.graph = graph,
                        .count = count,
                        .zone = calloc(n, sizeof *p->zone),
                        .first = calloc(n, sizeof *p->first),
                        .next = calloc(n, sizeof *p->next),
                        .previous = calloc(n, sizeof *p->previous),
                        .moves = calloc(2 * n + LONGEST_RUN, sizeof *p->moves),
                        .queue = calloc(n, sizeof *p->queue),
                        .mark = calloc(n, sizeof *p->mark)};
    if (!p->zone || !p->first || !p->next || !p->previous || !p->moves || !p->queue || !p->mark)
        return false;
    ms_partition_set(p, p->zone);
    for (int zone = 1; zone < count; zone++) {
        split(p, largest_divisible(p, zone), zone, random_line(dice), 0.5);
        p->move_count = 0;
    }
    return true;
}

void ms_partition_free(ms_partition *p) {
    free(p->zone);
    free(p->first);
    free(p->next);
    free(p->previous);
    free(p->moves);
    free(p->queue);
    free(p->mark);
    *p = (ms_partition){0};
}
