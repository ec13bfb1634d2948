#include "solver/search/incumbent.h"

#include "solver/base/tolerance.h"

#include <math.h>
#include <string.h>

static double cost_unit(const cp_instance *instance)
{
    int64_t unit = 0;
    for (int link = 0; link < instance->candidate_count; link++) {
        if (instance->cost[link] != floor(instance->cost[link]))
            return 0;
        unit = cp_gcd((int64_t)instance->cost[link], unit);
    }
    return (double)unit;
}

cp_incumbent *cp_incumbent_create(cp_run *run, cp_report *report, const cp_instance *instance)
{
    cp_incumbent *incumbent = CP_NEW(run, cp_incumbent, 1);
    *incumbent = (cp_incumbent){
        .run = run,
        .report = report,
        .instance = instance,
        .design = CP_NEW(run, bool, instance->candidate_count),
        .cost = INFINITY,
        .unit = cost_unit(instance),
        .advice = {CP_NEW(run, double, instance->candidate_count),
                   CP_NEW(run, double, instance->candidate_count)},
        .lifted = CP_NEW(run, bool, report ? report->problem->link_count : 0),
    };
    return incumbent;
}

const bool *cp_incumbent_lift(cp_incumbent *incumbent, const bool *design)
{
    memset(incumbent->lifted, false, (size_t)incumbent->report->problem->link_count);
    cp_instance_lift(incumbent->instance, design, incumbent->lifted);
    return incumbent->lifted;
}

bool cp_incumbent_offer(cp_incumbent *incumbent, const bool *design)
{
    const double cost = cp_instance_cost(incumbent->instance, design);
    int count = 0;
    for (int link = 0; link < incumbent->instance->candidate_count; link++)
        count += design[link];
    if (cost > incumbent->cost || (cost == incumbent->cost && count >= incumbent->link_count))
        return false;
    incumbent->link_count = count;
    incumbent->cost = cost;
    memcpy(incumbent->design, design, (size_t)incumbent->instance->candidate_count * sizeof *design);
    if (incumbent->report)
        cp_report_design(incumbent->report, cp_incumbent_lift(incumbent, design));
    return true;
}

void cp_incumbent_raise_bound(cp_incumbent *incumbent, double bound)
{
    if (incumbent->unit > 0)
        bound = ceil(bound / incumbent->unit) * incumbent->unit;
    incumbent->bound = fmax(incumbent->bound, bound);
    if (incumbent->report)
        cp_report_bound(incumbent->report, bound);
}

double cp_incumbent_cutoff(const cp_incumbent *incumbent)
{
    return fmin(incumbent->cost - incumbent->unit * (1 - CP_UNIT_TOLERANCE),
                incumbent->cost * (1 - CP_PRUNE_GAP));
}
