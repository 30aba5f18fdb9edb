#include "zones/search/graph.h"

#include <stdlib.h>

static void add_nodes(const ms_districts *districts, const int *label, int *node_of_label,
                      ms_graph *graph) {
    for (int i = 0; i < districts->count; i++) {
        const ms_district *d = &districts->at[i];
        if (!node_of_label[label[i]])
            node_of_label[label[i]] = ++graph->count;
        graph->node_of[i] = node_of_label[label[i]] - 1;
        ms_node *node = &graph->node[graph->node_of[i]];
        node->area += d->area;
        node->x += (d->x - node->x) * d->area / node->area;
        node->y += (d->y - node->y) * d->area / node->area;
    }
}

static int by_ends(const void *left, const void *right) {
    const ms_arc *p = left, *q = right;
    if (p->from != q->from || p->to != q->to)
        return p->from != q->from ? p->from - q->from : p->to - q->to;
    return (p->length > q->length) - (p->length < q->length);
}

static int links_first(const void *left, const void *right) {
    const ms_arc *p = left, *q = right;
    return p->from == q->from && p->link != q->link ? q->link - p->link : by_ends(left, right);
}

static void add_arcs(const ms_contacts *contacts, ms_graph *graph) {
    ms_arc *arc = graph->arc;
    size_t count = 0;
    for (size_t i = 0; i < contacts->count; i++) {
        const ms_contact *c = &contacts->at[i];
        int a = graph->node_of[c->a], b = graph->node_of[c->b];
        if (a != b) {
            arc[count++] = (ms_arc){a, b, c->kind != MS_CORNER, c->length};
            arc[count++] = (ms_arc){b, a, c->kind != MS_CORNER, c->length};
        }
    }
    qsort(arc, count, sizeof *arc, by_ends);
    for (size_t i = 0; i < count; i++) {
        ms_arc *last = i > 0 ? &arc[graph->arc_count - 1] : NULL;
        if (last && last->from == arc[i].from && last->to == arc[i].to) {
            last->link |= arc[i].link;
            last->length += arc[i].length;
        } else {
            arc[graph->arc_count++] = arc[i];
        }
    }
    qsort(arc, (size_t)graph->arc_count, sizeof *arc, links_first);
    const ms_arc *next = arc;
    for (int i = 0; i < graph->count; i++) {
        ms_node *node = &graph->node[i];
        for (node->arc = next; next < arc + graph->arc_count && next->from == i; next++)
            node->links += next->link;
        node->end = next;
    }
}

bool ms_graph_create(const ms_districts *districts, const ms_contacts *contacts, const int *label,
                     ms_graph *graph) {
    size_t count = (size_t)districts->count;
    *graph = (ms_graph){.node = calloc(count, sizeof *graph->node),
                        .arc = calloc(2 * contacts->count + 1, sizeof *graph->arc),
                        .node_of = calloc(count, sizeof *graph->node_of)};
    int *node_of_label = calloc(count, sizeof *node_of_label); /* from 1 */
    bool good = graph->node && graph->arc && graph->node_of && node_of_label;
    if (good) {
        add_nodes(districts, label, node_of_label, graph);
        add_arcs(contacts, graph);
    }
    free(node_of_label);
    return good;
}

void ms_graph_free(ms_graph *graph) {
    free(graph->node);
    free(graph->arc);
    free(graph->node_of);
    *graph = (ms_graph){0};
}
