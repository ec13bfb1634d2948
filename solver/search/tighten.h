/* Raising the bound with rows, before any branching. */
#ifndef CUTPLAN_SOLVER_SEARCH_TIGHTEN_H
#define CUTPLAN_SOLVER_SEARCH_TIGHTEN_H

#include "solver/search/prover.h"

/* Solves and separates until the bound stalls, and leaves the LP solved. The `last` families to be tried are
 * given longer. Returns false if the search is over: the incumbent is optimal, or it is time to give up. */
bool cp_tighten(const cp_prover *prover, unsigned families, bool last);

/* Directs the most promising of the weighings not yet directed. Returns false if there is none. */
bool cp_tighten_direct(const cp_prover *prover);

/* Decides each open link whose other value would cost more than the cutoff allows, given these reduced
 * costs and the bound that goes with them. Lists them in `decided`, if not NULL, and returns how many. */
int cp_tighten_decide(const cp_prover *prover, const double *reduced, double bound, int *decided);

#endif
