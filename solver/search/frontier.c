#include "solver/search/frontier.h"

#include <math.h>

cp_frontier cp_frontier_create(cp_run *run, int limit)
{
    return (cp_frontier){.run = run,
                         .nodes = CP_NEW(run, cp_node, 0),
                         .limit = limit,
                         .free = CP_NO_NODE,
                         .waiting = cp_heap_create(run, 0),
                         .urgent = CP_NEW(run, int, 0)};
}

int cp_frontier_open(cp_frontier *frontier, cp_node node)
{
    int index = frontier->free;
    if (index == CP_NO_NODE) {
        index = frontier->count++;
        CP_RESERVE(frontier->run, frontier->nodes, frontier->count);
        cp_heap_widen(frontier->run, &frontier->waiting, frontier->count);
    } else {
        frontier->free = frontier->nodes[index].parent;
    }
    node.users = 1;
    frontier->nodes[index] = node;
    frontier->live++;
    if (node.parent != CP_NO_NODE)
        frontier->nodes[node.parent].users++;
    return index;
}

void cp_frontier_put_off(cp_frontier *frontier, int node)
{
    if (frontier->live < frontier->limit && frontier->urgent_count == 0) {
        cp_heap_set(&frontier->waiting, node, frontier->nodes[node].bound);
    } else {
        CP_RESERVE(frontier->run, frontier->urgent, frontier->urgent_count + 1);
        frontier->urgent[frontier->urgent_count++] = node;
    }
}

void cp_frontier_close(cp_frontier *frontier, int node)
{
    while (node != CP_NO_NODE && --frontier->nodes[node].users == 0) {
        const int parent = frontier->nodes[node].parent;
        frontier->nodes[node].parent = frontier->free;
        frontier->free = node;
        frontier->live--;
        node = parent;
    }
}

int cp_frontier_take(cp_frontier *frontier)
{
    if (frontier->urgent_count > 0)
        return frontier->urgent[--frontier->urgent_count];
    return frontier->waiting.size > 0 ? cp_heap_pop(&frontier->waiting).item : CP_NO_NODE;
}

double cp_frontier_bound(const cp_frontier *frontier)
{
    double bound = frontier->waiting.size > 0 ? frontier->waiting.entries[1].key : INFINITY;
    for (int i = 0; i < frontier->urgent_count; i++)
        bound = fmin(bound, frontier->nodes[frontier->urgent[i]].bound);
    return bound;
}
