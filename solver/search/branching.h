/* Choosing the link to branch on: by what branching on it has gained so far (pseudo-costs), and by trial
 * solves while there is too little of that to go on. */
#ifndef CUTPLAN_SOLVER_SEARCH_BRANCHING_H
#define CUTPLAN_SOLVER_SEARCH_BRANCHING_H

#include "solver/search/prover.h"

/* Gains in the bound per unit of change in x, for one link and one direction. */
typedef struct cp_gains {
    double total;
    int count;
} cp_gains;

typedef struct cp_branching {
    const cp_prover *prover;
    cp_gains (*gains)[2]; /* per candidate: dropping it, and building it */
    cp_gains overall[2];  /* of all links, as shares of their costs */
    uint64_t trial_work;
    uint64_t began;
} cp_branching;

cp_branching cp_branching_create(const cp_prover *prover);

void cp_branching_record(cp_branching *branching, int link, bool built, double moved, double gain);

/* After a solve: an open link, fractional if any is, or -1 if none is open. */
int cp_branching_choose(cp_branching *branching);

#endif
