/* The family of small sets. A chosen link gets a capacity that no small cut can hold. */
#include "solver/round/primal_dual.h"

#include "solver/base/tolerance.h"
#include "solver/graph/flow.h"

typedef struct small_sets {
    cp_flow *flow; /* fenced nodes are its sinks */
    const double *weights;
    double limit;
    int *inside;
    int *outside;
    int *trial;
} small_sets;

/* Narrows the small set in flow->reached, which has `slack` below the limit, down to the core that
 * holds its first node. Each other node in turn is drawn to the sinks' side. If the cut stays small
 * it belongs there, since every small set here holds the core. If not, it is in the core. */
static int narrow_to_core(small_sets *sets, double slack)
{
    cp_flow *flow = sets->flow;
    const int count = flow->reached_count;
    int inside = 0;
    int outside = 0;
    memcpy(sets->trial, flow->reached, (size_t)count * sizeof *sets->trial);
    for (int i = 0; i < count; i++) {
        const int node = sets->trial[i];
        const int trail = flow->trail_size;
        if (flow->role[node] != CP_ROLE_NONE)
            continue;
        const double sent = i == 0 ? slack : cp_flow_pull(flow, node, slack);
        if (sent >= slack) {
            cp_flow_undo(flow, trail);
            flow->role[node] = CP_ROLE_SOURCE;
            sets->inside[inside++] = node;
            continue;
        }
        slack -= sent;
        for (int at = 0; at < flow->reached_count; at++) {
            flow->role[flow->reached[at]] = CP_ROLE_SINK;
            sets->outside[outside++] = flow->reached[at];
        }
    }
    for (int i = 0; i < inside; i++)
        flow->role[sets->inside[i]] = CP_ROLE_NONE;
    for (int i = 0; i < outside; i++)
        flow->role[sets->outside[i]] = CP_ROLE_NONE;
    return inside;
}

static int find_core(void *self, int node, const int **core)
{
    small_sets *sets = self;
    const double value = cp_flow_push(sets->flow, node, sets->limit);
    const int count = value < sets->limit ? narrow_to_core(sets, sets->limit - value) : 0;
    cp_flow_undo(sets->flow, 0);
    *core = sets->inside;
    return count;
}

static void fence(void *self, int node, bool fenced)
{
    const small_sets *sets = self;
    sets->flow->role[node] = fenced ? CP_ROLE_SINK : CP_ROLE_NONE;
}

static void choose(void *self, int link, bool chosen)
{
    const small_sets *sets = self;
    cp_flow_set_capacity(sets->flow, link, chosen ? 2 * sets->limit : sets->weights[link]);
}

static bool separates(void *self, int link)
{
    const small_sets *sets = self;
    const cp_ends ends = sets->flow->graph->ends[link];
    const double value = cp_flow_between(sets->flow, ends.a, ends.b, sets->limit);
    cp_flow_undo(sets->flow, 0);
    return value < sets->limit;
}

cp_family cp_small_sets(cp_run *run, const cp_graph *graph, const double *weights, double threshold)
{
    small_sets *sets = CP_NEW(run, small_sets, 1);
    *sets = (small_sets){
        .flow = cp_flow_create(run, graph),
        .weights = weights,
        .limit = cp_short_of(threshold),
        .inside = CP_NEW(run, int, graph->node_count),
        .outside = CP_NEW(run, int, graph->node_count),
        .trial = CP_NEW(run, int, graph->node_count),
    };
    for (int link = 0; link < graph->link_count; link++)
        cp_flow_set_capacity(sets->flow, link, weights[link]);
    return (cp_family){find_core, fence, choose, separates, sets};
}
