/* The districts as a graph. A node is a district, or several that must share a zone. */
#ifndef MS_ZONES_SEARCH_GRAPH_H
#define MS_ZONES_SEARCH_GRAPH_H

#include "zones/contacts.h"

/* Two nodes that touch have one arc each way. */
typedef struct ms_arc {
    int from, to;
    bool link;     /* whether it can hold a zone together */
    double length; /* of the border, in metres */
} ms_arc;

typedef struct ms_node {
    const ms_arc *arc, *end; /* its arcs. The links come first */
    int links;
    double area, x, y; /* as a district has them */
} ms_node;

typedef struct ms_graph {
    int count, arc_count;
    ms_node *node;
    ms_arc *arc;
    int *node_of; /* each district */
} ms_graph;

/*
 * Districts with the same label become one node. Each label is from 0, and below the number of
 * districts. Returns false if memory ran out; free the graph even then.
 */
bool ms_graph_create(const ms_districts *districts, const ms_contacts *contacts, const int *label,
                     ms_graph *graph);
void ms_graph_free(ms_graph *graph);

#endif
