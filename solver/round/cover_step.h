/* One use of Cover Small Cuts inside a rounding. */
#ifndef CUTPLAN_SOLVER_ROUND_COVER_STEP_H
#define CUTPLAN_SOLVER_ROUND_COVER_STEP_H

#include "solver/round/rounding.h"

typedef struct cp_cover_step {
    const double *weights; /* per link: a set is small if its cut is below the threshold */
    double threshold;
    const bool *usable; /* per candidate */
    double scale;       /* scale * x on the usable links should cover each small set once */
} cp_cover_step;

typedef struct cp_cover_outcome {
    bool needed;    /* there was a small set */
    bool complete;  /* and now there is none */
    double ceiling; /* on the cost of the links added: 5 * scale * their cost in x */
} cp_cover_outcome;

/* Covers the small sets, and adds the links to the design. The cost proof needs scale * x to cover
 * only the cores, so each is tested as it appears. Where that fails, the knapsack-cover row that
 * counts the design as built is violated, and is offered. */
cp_cover_outcome cp_cover_small_sets(cp_rounding *rounding, const cp_cover_step *step);

#endif
