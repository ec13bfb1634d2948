/* Exact search for a cut that is short of two things at once, size and special links. No single
 * minimum cut finds those, so this branches on the links of one (Lawler's scheme) and bounds each
 * branch with flows. When the weights' own relaxation holds, it meets only cuts within twice the
 * minimum, of which there are O(n^4). */
#ifndef CUTPLAN_SOLVER_CUTS_CHOICE_CUT_H
#define CUTPLAN_SOLVER_CUTS_CHOICE_CUT_H

#include "solver/graph/flow.h"

/* Amounts may be fractional. */
typedef struct cp_pair {
    double size;
    double special;
} cp_pair;

typedef struct cp_choice_search cp_choice_search;

/* Looks for cuts with at most `most.size` and at most `most.special`. Every link starts at 0. */
cp_choice_search *cp_choice_create(cp_run *run, const cp_graph *graph, cp_pair most);
void cp_choice_set_link(cp_choice_search *search, int link, cp_pair amount);
void cp_choice_set_sink(cp_choice_search *search, int node, bool is_sink);

/* Returns the size of the side of such a cut that holds `node` and no sink, or 0. The side is in
 * `*side` until the next call. */
int cp_choice_find(cp_choice_search *search, int node, const int **side);

#endif
