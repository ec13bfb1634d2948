/* A bad cut has fewer special links than the demand, so the search decides which ones it crosses.
 * The others are contracted, and what is left is a minimum cut. Contracting everything that no bad
 * cut can separate, at every step, keeps the tree of decisions small. */
#include "solver/verify/bad_cut.h"

#include "solver/base/groups.h"
#include "solver/base/whole.h"

/* Weights under which every bad cut is light. */
static cp_scale scale_for(cp_amount demand, int64_t per_size, int64_t per_special)
{
    return (cp_scale){per_size, per_special,
                      (demand.size - 1) * per_size + (demand.special - 1) * per_special + 1};
}

static const cp_minor *reduce(cp_run *run, const cp_minor *minor, cp_amount demand)
{
    minor = cp_minor_reduce(run, minor, scale_for(demand, 1, demand.size));
    minor = cp_minor_reduce(run, minor, scale_for(demand, 1, 0));
    return cp_minor_reduce(run, minor,
                           scale_for(demand, demand.special, cp_max(1, demand.size - demand.special)));
}

static int count_special(const cp_minor *minor)
{
    int count = 0;
    for (int i = 0; i < minor->strand_count; i++)
        count += minor->strands[i].amount.special > 0;
    return count;
}

/* Contracts the special strands ranked `from` to `to` - 1 among the special ones. */
static const cp_minor *contract_special(cp_run *run, const cp_minor *minor, int from, int to)
{
    int *groups = cp_groups_create(run, minor->node_count);
    for (int i = 0, rank = 0; i < minor->strand_count; i++) {
        if (minor->strands[i].amount.special == 0)
            continue;
        if (rank >= from && rank < to)
            cp_groups_join(groups, minor->strands[i].a, minor->strands[i].b);
        rank++;
    }
    return cp_minor_contract(run, minor, groups);
}

/* Looks for a bad cut whose first special strand is the one at `index`, of rank `rank`. That strand
 * comes out of the network and off the demand: a cut that is bad then is bad with it too. */
static bool search_across(cp_run *run, const cp_minor *minor, int index, int rank, cp_amount demand,
                          bool *side)
{
    demand.size -= minor->strands[index].amount.size;
    demand.special -= minor->strands[index].amount.special;
    if (demand.size <= 0 || demand.special <= 0)
        return false;
    const size_t mark = cp_mark(run);
    cp_minor rest = *minor;
    rest.strands = CP_COPY(run, minor->strands, minor->strand_count);
    rest.strands[index].amount = (cp_amount){0, 0};
    const bool found = cp_find_bad_cut(run, contract_special(run, &rest, 0, rank), demand, side);
    cp_release(run, mark);
    return found;
}

static bool search_across_each(cp_run *run, const cp_minor *minor, cp_amount demand, bool *side)
{
    for (int i = 0, rank = 0; i < minor->strand_count; i++)
        if (minor->strands[i].amount.special > 0 && search_across(run, minor, i, rank++, demand, side))
            return true;
    return false;
}

bool cp_find_bad_cut(cp_run *run, const cp_minor *network, cp_amount demand, bool *side)
{
    const cp_scale without_special = {1, demand.size, demand.size};
    if (demand.special == 1)
        return cp_minor_find_light_cut(run, network, without_special, side);

    const size_t mark = cp_mark(run);
    const cp_minor *minor = reduce(run, network, demand);
    const int count = count_special(minor);
    bool found;
    if (demand.special == 2 && count > 1) /* the cut misses one half of the special strands */
        found = cp_find_bad_cut(run, contract_special(run, minor, 0, count / 2), demand, side) ||
                cp_find_bad_cut(run, contract_special(run, minor, count / 2, count), demand, side);
    else
        found = cp_minor_find_light_cut(run, minor, without_special, side) ||
                search_across_each(run, minor, demand, side);
    cp_release(run, mark);
    return found;
}
