#include "solver/search/incumbent.h"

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
        .report = report,
        .instance = instance,
        .design = CP_NEW(run, bool, instance->candidate_count),
        .cost = INFINITY,
        .unit = cost_unit(instance),
        .lifted = CP_NEW(run, bool, report->problem->link_count),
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
    if (cost >= incumbent->cost)
        return false;
    incumbent->cost = cost;
    memcpy(incumbent->design, design, (size_t)incumbent->instance->candidate_count * sizeof *design);
    cp_report_design(incumbent->report, cp_incumbent_lift(incumbent, design));
    return true;
}

void cp_incumbent_raise_bound(cp_incumbent *incumbent, double bound)
{
    if (incumbent->unit > 0)
        bound = ceil(bound / incumbent->unit) * incumbent->unit;
    incumbent->bound = fmax(incumbent->bound, bound);
    cp_report_bound(incumbent->report, bound);
}
