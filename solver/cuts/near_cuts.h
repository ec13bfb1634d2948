/* Near-minimum cuts of a weighted graph. A knapsack-cover row can be violated on any cut of up to
 * twice the needed weight, and there are too many of those to list, so this samples them. */
#ifndef CUTPLAN_SOLVER_CUTS_NEAR_CUTS_H
#define CUTPLAN_SOLVER_CUTS_NEAR_CUTS_H

#include "solver/graph/flow.h"
#include "solver/model/instance.h"

typedef void (*cp_cut_visitor)(void *context, const cp_cut *cut);

/* One trial of random contraction, in the manner of Karger and Stein: each round pairs every cluster
 * with a neighbour, drawn by the weight between them. Visits each cluster, and each adjacent pair of
 * clusters, whose cut is below `limit`. Takes O(m log n) besides the visits. */
void cp_near_cuts(cp_run *run, const cp_flow *weights, double limit, cp_cut_visitor visit, void *context);

#endif
