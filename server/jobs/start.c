#include "server/jobs/start.h"

#include <math.h>

cp_bytes cp_start_pack(const pb_result *parent, bool same_problem, cp_arena *arena)
{
    if (!parent || !parent->design)
        return (cp_bytes){0};
    pb_result *start = PB_NEW(arena, result);
    start->design = parent->design;
    if (same_problem) {
        start->status = parent->status;
        start->lower_bound = parent->lower_bound;
    }
    uint8_t *data = cp_arena_alloc(arena, protobuf_c_message_get_packed_size(&start->base), 1);
    return (cp_bytes){data, protobuf_c_message_pack(&start->base, data)};
}

cp_start cp_start_unpack(cp_bytes bytes, const pb_topology *topology, cp_arena *arena)
{
    const pb_result *message = bytes.size ? cp_message_unpack(arena, PB_TYPE(result), bytes) : NULL;
    if (!message || !message->design)
        return (cp_start){0};
    const bool *chosen =
        cp_links_flag(topology, message->design->link_ids, message->design->n_link_ids, arena, NULL);

    cp_design design = {.links = cp_arena_alloc(arena, message->design->n_link_ids, sizeof(int))};
    for (int link = 0; link < (int)topology->n_links; link++) {
        if (chosen[link]) {
            design.links[design.link_count++] = link;
            design.cost += topology->links[link]->cost;
        }
    }
    bool proven = message->status != PB_ENUM(DESIGN_STATUS, UNSPECIFIED) &&
                  (size_t)design.link_count == message->design->n_link_ids;
    return (cp_start){chosen, proven, design, message->lower_bound};
}

cp_result cp_start_improve(const cp_start *start, const cp_result *result)
{
    cp_result best = *result;
    if (!start->proven || result->status == CP_DESIGN_INFEASIBLE)
        return best;
    if (result->status == CP_DESIGN_UNKNOWN || result->design.cost > start->design.cost)
        best.design = start->design;
    double cost = best.design.cost;
    best.lower_bound = fmin(fmax(result->lower_bound, start->lower_bound), cost);
    best.gap = cost > 0 ? (cost - best.lower_bound) / cost : 0;
    best.status = best.gap <= CP_OPTIMAL_RESULT_GAP ? CP_DESIGN_OPTIMAL : CP_DESIGN_FEASIBLE;
    return best;
}
