#include "solver/graph/graph.h"

cp_graph cp_graph_build(cp_run *run, int node_count, int link_count, const cp_ends *ends)
{
    int *first = CP_NEW(run, int, node_count + 1);
    cp_arc *arcs = CP_NEW(run, cp_arc, 2 * (int64_t)link_count);
    for (int link = 0; link < link_count; link++) {
        first[ends[link].a]++;
        first[ends[link].b]++;
    }
    for (int node = 0; node < node_count; node++)
        first[node + 1] += first[node];
    for (int link = link_count - 1; link >= 0; link--) {
        arcs[--first[ends[link].a]] = (cp_arc){ends[link].b, 2 * link};
        arcs[--first[ends[link].b]] = (cp_arc){ends[link].a, 2 * link + 1};
    }
    cp_spend(run, 8 * (int64_t)link_count + node_count);
    return (cp_graph){node_count, link_count, ends, first, arcs};
}
