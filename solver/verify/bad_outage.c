/* Outages are checked by halving. For a range of them, whatever holds together without any of the
 * range's links is contracted once for them all. A single outage is then a minimum cut of a graph
 * that is usually tiny. */
#include "solver/verify/bad_cut.h"

#include "solver/base/groups.h"
#include "solver/base/marks.h"

typedef struct outage_search {
    cp_run *run;
    const cp_problem *problem;
    cp_scale scale;
    cp_outage_kind kind;
    cp_marks in_groups; /* links of the risk groups in the present range */
    cp_outage *found;
    bool *side;
} outage_search;

static void mark_groups(outage_search *search, int from, int to)
{
    cp_marks_clear(&search->in_groups);
    for (int index = from; index < to; index++) {
        const cp_risk_group *group = &search->problem->risk_groups[index];
        for (int i = 0; i < group->link_count; i++)
            cp_marks_add(&search->in_groups, group->links[i]);
    }
}

static bool within(int index, int from, int to)
{
    return index >= from && index < to;
}

static bool is_hit(const outage_search *search, int index, int from, int to)
{
    const cp_link *link = &search->problem->links[index];
    if (search->kind == CP_OUTAGE_NODE)
        return within(link->source, from, to) || within(link->target, from, to);
    if (search->kind == CP_OUTAGE_LINK)
        return !link->safe && within(index, from, to);
    return cp_marked(&search->in_groups, index);
}

/* A copy in which only the links that outages `from` to `to` - 1 take out are still at risk. */
static cp_minor *narrow(outage_search *search, const cp_minor *minor, int from, int to)
{
    cp_minor *copy = CP_COPY(search->run, minor, 1);
    copy->strands = CP_COPY(search->run, minor->strands, minor->strand_count);
    if (search->kind == CP_OUTAGE_RISK_GROUP)
        mark_groups(search, from, to);
    for (int i = 0; i < copy->strand_count; i++)
        if (copy->strands[i].at_risk >= 0 && !is_hit(search, copy->strands[i].at_risk, from, to))
            copy->strands[i].at_risk = -1;
    return copy;
}

static bool check_one(outage_search *search, const cp_minor *minor, int index)
{
    if (search->kind == CP_OUTAGE_LINK && search->problem->links[index].safe)
        return false;
    if (search->kind == CP_OUTAGE_NODE) { /* it has no links left, so it can sit inside any other */
        const int lost = cp_minor_node_of(minor, index);
        int *groups = cp_groups_create(search->run, minor->node_count);
        cp_groups_join(groups, lost, (lost + 1) % minor->node_count);
        minor = cp_minor_contract(search->run, minor, groups);
    }
    *search->found = (cp_outage){search->kind, index};
    return cp_minor_find_light_cut(search->run, minor, search->scale, search->side);
}

static bool check_range(outage_search *search, const cp_minor *minor, int from, int to)
{
    if (from == to || minor->node_count == 1)
        return false;
    const size_t mark = cp_mark(search->run);
    minor = narrow(search, minor, from, to);
    bool found;
    if (to - from == 1) {
        found = check_one(search, minor, from);
    } else {
        const int middle = from + (to - from) / 2;
        minor = cp_minor_reduce(search->run, minor, search->scale);
        found = check_range(search, minor, from, middle) || check_range(search, minor, middle, to);
    }
    cp_release(search->run, mark);
    return found;
}

static bool check_kind(outage_search *search, const cp_minor *network, cp_outage_kind kind, int count)
{
    search->kind = kind;
    return check_range(search, network, 0, count);
}

bool cp_find_bad_outage(cp_run *run, const cp_problem *problem, const cp_minor *network, cp_outage *outage,
                        bool *side)
{
    const cp_outages *asked = &problem->model.outages;
    outage_search search = {
        .run = run,
        .problem = problem,
        .scale = {1, 0, asked->min_capacity},
        .in_groups = cp_marks_create(run, problem->link_count),
        .found = outage,
    };
    search.side = side;
    return (asked->each_link && check_kind(&search, network, CP_OUTAGE_LINK, problem->link_count)) ||
           (asked->each_node && check_kind(&search, network, CP_OUTAGE_NODE, problem->node_count)) ||
           (asked->each_risk_group &&
            check_kind(&search, network, CP_OUTAGE_RISK_GROUP, problem->risk_group_count));
}
