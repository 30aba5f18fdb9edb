/* A graph's nodes in connected zones, with random changes that can be taken back. */
#ifndef MS_ZONES_SEARCH_PARTITION_H
#define MS_ZONES_SEARCH_PARTITION_H

#include "zones/search/dice.h"
#include "zones/search/graph.h"

typedef struct ms_move {
    int node, from, to;
} ms_move;

typedef struct ms_partition {
    const ms_graph *graph;
    int count;     /* of zones */
    int *zone;     /* of each node */
    double border; /* between all the zones, in metres */

    /* Each zone's nodes are a list that ends with -1. */
    int *first, *next, *previous;

    /* What the latest change did. */
    int move_count;
    ms_move *moves;

    /* For walks through the graph. */
    int *queue;
    uint64_t *mark, walk;
} ms_partition;

/*
 * Cuts the graph into zones of about equal area, of which there may be as many as nodes. It borrows
 * the graph. Returns false if memory ran out; free the partition even then.
 */
bool ms_partition_create(const ms_graph *graph, int count, ms_dice *dice, ms_partition *partition);
void ms_partition_free(ms_partition *partition);

/* Puts each node into the given zone. Those must be connected, and none may be empty. */
void ms_partition_set(ms_partition *partition, const int *zone);

/*
 * Makes a random change, which keeps every zone connected and leaves none empty. It may come to no
 * moves. There must be two zones or more.
 */
void ms_partition_change(ms_partition *partition, ms_dice *dice);
void ms_partition_undo(ms_partition *partition);

#endif
