/* A design under construction, which answers exactly whether it meets every rule. The search relies
 * on this, and the verifier checks it. */
#ifndef CUTPLAN_SOLVER_CUTS_ORACLE_H
#define CUTPLAN_SOLVER_CUTS_ORACLE_H

#include "solver/cuts/finder.h"

typedef struct cp_oracle {
    cp_run *run;
    const cp_instance *instance;
    bool *design;
    cp_finder *finders[CP_MAX_RULES];
} cp_oracle;

/* Starts with no candidate chosen. */
cp_oracle *cp_oracle_create(cp_run *run, const cp_instance *instance);

void cp_oracle_choose(cp_oracle *oracle, int link, bool chosen);
void cp_oracle_load(cp_oracle *oracle, const bool *design);

/* Returns a rule that some cut between `a` and `b` breaks, with that cut, or NULL. After a link is
 * taken out of a feasible design, its ends are the only pair that needs asking about. */
const cp_rule *cp_oracle_separates(cp_oracle *oracle, int a, int b, cp_cut *cut);

bool cp_oracle_feasible(cp_oracle *oracle);

/* Whether any design agrees with `state`, which has a cp_link_state per candidate. It leaves every link
 * that is not dropped chosen. */
bool cp_oracle_allows_design(cp_oracle *oracle, const uint8_t *state);

#endif
