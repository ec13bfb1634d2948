#include "solver/model/locality.h"

#include "solver/base/groups.h"
#include "solver/base/sort.h"
#include "solver/base/whole.h"

/* Kruskal's algorithm joins the groups, and each group's members stay in one chain that starts at its root.
 */
int *cp_number_nodes(cp_run *run, const cp_problem *problem)
{
    const int nodes = problem->node_count;
    int *number = CP_NEW(run, int, nodes);
    const size_t mark = cp_mark(run);
    int *groups = cp_groups_create(run, nodes);
    int *last = cp_groups_create(run, nodes);
    int *next = CP_NEW(run, int, nodes);
    cp_keyed *by_cost = CP_NEW(run, cp_keyed, problem->link_count);
    for (int link = 0; link < problem->link_count; link++)
        by_cost[link] = (cp_keyed){problem->links[link].cost, link};
    cp_sort(by_cost, problem->link_count);
    for (int i = 0; i < problem->link_count; i++) {
        const int a = cp_groups_find(groups, problem->links[by_cost[i].item].source);
        const int b = cp_groups_find(groups, problem->links[by_cost[i].item].target);
        if (cp_groups_join(groups, a, b)) {
            next[last[cp_min(a, b)]] = (int)cp_max(a, b);
            last[cp_min(a, b)] = last[cp_max(a, b)];
        }
    }
    for (int root = 0, count = 0; root < nodes; root++) {
        if (groups[root] != root)
            continue;
        for (int node = root; node != last[root]; node = next[node])
            number[node] = count++;
        number[last[root]] = count++;
    }
    cp_spend(run, 100 * (int64_t)problem->link_count);
    cp_release(run, mark);
    return number;
}

int *cp_order_links(cp_run *run, const cp_problem *problem, const int *number)
{
    int *order = CP_NEW(run, int, problem->link_count);
    const size_t mark = cp_mark(run);
    cp_keyed *ranked = CP_NEW(run, cp_keyed, problem->link_count);
    for (int link = 0; link < problem->link_count; link++) {
        const cp_link *own = &problem->links[link];
        ranked[link] = (cp_keyed){(double)cp_min(number[own->source], number[own->target]) +
                                      (own->existing ? problem->node_count : 0),
                                  link};
    }
    cp_sort(ranked, problem->link_count);
    for (int link = 0; link < problem->link_count; link++)
        order[link] = ranked[link].item;
    cp_spend(run, 100 * (int64_t)problem->link_count);
    cp_release(run, mark);
    return order;
}
