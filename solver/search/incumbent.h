/* The best design and the best bound so far for an instance, on one thread. */
#ifndef CUTPLAN_SOLVER_SEARCH_INCUMBENT_H
#define CUTPLAN_SOLVER_SEARCH_INCUMBENT_H

#include "solver/model/instance.h"
#include "solver/report.h"

/* What an LP says of the links, per candidate. It steers the search for designs and proves nothing. */
typedef struct cp_advice {
    double *x;
    double *reduced;
    uint64_t edition; /* counts the changes */
} cp_advice;

typedef struct cp_incumbent {
    cp_run *run;
    cp_report *report;           /* NULL but for the solve's own incumbent */
    const cp_instance *instance; /* with a report, its `origin` gives the problem's links */
    bool *design;
    double cost;
    int link_count;
    double bound;
    double unit; /* every design costs a multiple of this; 0 if costs are not whole */
    cp_advice advice;
    bool *lifted; /* per link of the problem */
} cp_incumbent;

cp_incumbent *cp_incumbent_create(cp_run *run, cp_report *report, const cp_instance *instance);

/* Takes a feasible design if it is cheaper, or as cheap with fewer links. Returns whether it was. It never
 * polls. */
bool cp_incumbent_offer(cp_incumbent *incumbent, const bool *design);
void cp_incumbent_raise_bound(cp_incumbent *incumbent, double bound);

/* Designs that cost this or more are of no further interest. */
double cp_incumbent_cutoff(const cp_incumbent *incumbent);

static inline bool cp_incumbent_is_optimal(const cp_incumbent *incumbent)
{
    return incumbent->bound >= cp_incumbent_cutoff(incumbent);
}

/* The design as flags on the problem's links, valid until the next call. Needs a report. */
const bool *cp_incumbent_lift(cp_incumbent *incumbent, const bool *design);

#endif
