/* What is left to decide about an incumbent's instance, once some links are known to be in or out of
 * every cheaper design. Costs and bounds here are those of the smaller instance. */
#ifndef CUTPLAN_SOLVER_SEARCH_GOAL_H
#define CUTPLAN_SOLVER_SEARCH_GOAL_H

#include "solver/search/incumbent.h"

typedef struct cp_goal {
    cp_incumbent *incumbent;
    const cp_instance *instance;
    const int *origin; /* per candidate: its number in the incumbent's instance */
    const bool *built; /* per candidate of the incumbent's instance */
    double built_cost;
} cp_goal;

cp_goal cp_goal_whole(cp_incumbent *incumbent);
/* Building all that `state` does not drop must be feasible. */
cp_goal cp_goal_narrow(const cp_goal *goal, const uint8_t *state);

static inline double cp_goal_cutoff(const cp_goal *goal)
{
    return cp_incumbent_cutoff(goal->incumbent) - goal->built_cost;
}

bool cp_goal_offer(const cp_goal *goal, const bool *design);
/* `bound` need hold only for the designs below the cutoff. */
void cp_goal_raise_bound(const cp_goal *goal, double bound);
void cp_goal_advise(const cp_goal *goal, const double *x, const double *reduced);

#endif
