/* Raising the bound of a large instance with the inexact engine, which is never solved to the end: rows come
 * and go between its steps. */
#ifndef CUTPLAN_SOLVER_SEARCH_APPROACH_H
#define CUTPLAN_SOLVER_SEARCH_APPROACH_H

#include "solver/search/prover.h"

/* Goes on until the bound stalls. Returns false if the search is over. */
bool cp_approach(const cp_prover *prover);

#endif
