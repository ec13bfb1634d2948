/* The nodes of a search tree that wait their turn, in bounded memory. They come out lowest bound first.
 * Once the tree is full, new nodes come out first instead, so that it grows no wider. */
#ifndef CUTPLAN_SOLVER_SEARCH_FRONTIER_H
#define CUTPLAN_SOLVER_SEARCH_FRONTIER_H

#include "solver/base/heap.h"

enum {
    CP_NO_NODE = -1
};

/* A node is its parent with one more link decided. */
typedef struct cp_node {
    int parent; /* or the next free node */
    int users;  /* itself, until it is closed, and its children */
    int link;
    bool built;
    float moved; /* how far that takes the link from its value in the parent's LP */
    double bound;
} cp_node;

typedef struct cp_frontier {
    cp_run *run;
    cp_node *nodes;
    int count; /* in use or free */
    int live;
    int limit;
    int free;
    cp_heap waiting;
    int *urgent; /* a stack */
    int urgent_count;
} cp_frontier;

/* It holds up to `limit` nodes, and two more per level of depth. */
cp_frontier cp_frontier_create(cp_run *run, int limit);

/* Makes a node, which the caller either puts off or closes. */
int cp_frontier_open(cp_frontier *frontier, cp_node node);
void cp_frontier_put_off(cp_frontier *frontier, int node);
void cp_frontier_close(cp_frontier *frontier, int node);

/* Returns CP_NO_NODE if none is waiting. */
int cp_frontier_take(cp_frontier *frontier);
/* The lowest bound of the waiting nodes, or INFINITY. */
double cp_frontier_bound(const cp_frontier *frontier);

#endif
