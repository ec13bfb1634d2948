/* Building a design link by link, and taking out what it does not need. */
#ifndef CUTPLAN_SOLVER_SEARCH_GREEDY_H
#define CUTPLAN_SOLVER_SEARCH_GREEDY_H

#include "solver/cuts/oracle.h"

/* Makes the oracle's design feasible. While a cut falls short, it adds the link across that gives
 * the most of what is missing for its `price`. With the true costs as prices, no link that it adds
 * costs more than the optimum. */
void cp_greedy_complete(cp_oracle *oracle, const double *price);

/* Drops each link that a feasible design does not need, the highest `price` first. */
void cp_greedy_prune(cp_oracle *oracle, const double *price);

#endif
