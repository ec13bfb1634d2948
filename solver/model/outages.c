#include "solver/model/outages.h"

#include "solver/base/marks.h"

/* Turns `count` lists of numbers below `range` into `range` lists of numbers below `count`. */
static cp_lists transpose(cp_run *run, cp_lists lists, int count, int range)
{
    cp_lists result = {CP_NEW(run, int, range + 1), CP_NEW(run, int, lists.first[count])};
    for (int i = 0; i < lists.first[count]; i++)
        result.first[lists.items[i]]++;
    for (int item = 0; item < range; item++)
        result.first[item + 1] += result.first[item];
    for (int list = count - 1; list >= 0; list--)
        for (int i = lists.first[list]; i < lists.first[list + 1]; i++)
            result.items[--result.first[lists.items[i]]] = list;
    return result;
}

/* The risk groups of each of the problem's links, each named once. */
static cp_lists groups_of_links(cp_run *run, const cp_problem *problem)
{
    const int count = problem->model.outages.each_risk_group ? problem->risk_group_count : 0;
    cp_lists members = {CP_NEW(run, int, count + 1), CP_NEW(run, int, 0)};
    cp_marks listed = cp_marks_create(run, problem->link_count);
    int total = 0;
    for (int index = 0; index < count; index++) {
        const cp_risk_group *group = &problem->risk_groups[index];
        CP_RESERVE(run, members.items, total + group->link_count);
        cp_marks_clear(&listed);
        for (int i = 0; i < group->link_count; i++)
            if (cp_marks_add(&listed, group->links[i]))
                members.items[total++] = group->links[i];
        members.first[index + 1] = total;
    }
    return transpose(run, members, count, problem->link_count);
}

/* Outages are numbered nodes first, then risk groups, then unsafe links. */
static cp_outage_set *list_outages(cp_run *run, const cp_problem *problem, const int *number,
                                   const int *order)
{
    const cp_outages *asked = &problem->model.outages;
    const int links = problem->link_count;
    const cp_lists groups = groups_of_links(run, problem);
    /* Losing one of two nodes leaves nothing to join. Without those outages, every cut outlives some outage.
     */
    const int nodes = asked->each_node && problem->node_count > 2 ? problem->node_count : 0;

    cp_outage_set *set = CP_NEW(run, cp_outage_set, 1);
    set->count = nodes + (asked->each_risk_group ? problem->risk_group_count : 0);
    set->loses_nodes = nodes > 0;
    set->of_link =
        (cp_lists){CP_NEW(run, int, links + 1), CP_NEW(run, int, 3 * (int64_t)links + groups.first[links])};
    int *next = set->of_link.items;
    for (int i = 0; i < links; i++) {
        const cp_link *link = &problem->links[order[i]];
        if (set->loses_nodes) {
            *next++ = number[link->source];
            *next++ = number[link->target];
        }
        for (int at = groups.first[order[i]]; at < groups.first[order[i] + 1]; at++)
            *next++ = nodes + groups.items[at];
        if (asked->each_link && !link->safe)
            *next++ = set->count++;
        set->of_link.first[i + 1] = (int)(next - set->of_link.items);
    }
    set->links = transpose(run, set->of_link, links, set->count);
    set->lost_node = CP_NEW(run, int, set->count);
    for (int outage = 0; outage < set->count; outage++)
        set->lost_node[outage] = outage < nodes ? outage : -1;
    return set;
}

bool cp_outages_state_rule(cp_run *run, const cp_problem *problem, const int *number, const int *order,
                           cp_rule *rule)
{
    const cp_outage_set *set = list_outages(run, problem, number, order);
    if (set->count == 0)
        return false;
    rule->outages = set;
    rule->shares = CP_NEW(run, cp_share, problem->link_count);
    for (int link = 0; link < problem->link_count; link++)
        rule->shares[link].weight = problem->links[order[link]].capacity;
    cp_rule_set_plain(rule, problem->link_count, problem->model.outages.min_capacity);
    return true;
}

cp_outage_set *cp_outages_restrict(cp_run *run, const cp_outage_set *outages, const int *kept, int link_count)
{
    const cp_lists *from = &outages->of_link;
    cp_outage_set *set = CP_COPY(run, outages, 1);
    set->of_link = (cp_lists){CP_NEW(run, int, link_count + 1), CP_NEW(run, int, link_count)};
    int total = 0;
    for (int link = 0; link < link_count; link++) {
        for (int i = from->first[kept[link]]; i < from->first[kept[link] + 1]; i++) {
            CP_RESERVE(run, set->of_link.items, total + 1);
            set->of_link.items[total++] = from->items[i];
        }
        set->of_link.first[link + 1] = total;
    }
    set->links = transpose(run, set->of_link, link_count, set->count);
    return set;
}
