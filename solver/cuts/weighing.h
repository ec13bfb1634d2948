/* A weighing gives each link a whole weight, such that every cut of a feasible design weighs `need`.
 *
 * Let each link carry up to its weight in either direction. By Edmonds' theorem a design then holds a
 * mixture of spanning trees, of total `need`, directed away from a root. No tree uses a link both ways,
 * so its two directions together carry at most `need`. For a *heavy* link, of weight w above need / 2,
 * that is news. Its x is split between two *arcs*, and a set without the root gets w from the arc that
 * points in and need - w from the other. These rows imply every partition row of the weighing, and are as
 * sparse as cuts. */
#ifndef CUTPLAN_SOLVER_CUTS_WEIGHING_H
#define CUTPLAN_SOLVER_CUTS_WEIGHING_H

#include "solver/model/instance.h"

enum {
    CP_MAX_WEIGHINGS = 8,
    CP_MAX_DIRECTED = 3
};

typedef struct cp_weighing {
    int need;
    int *weight; /* per link; at most `need` */
    int root;
    int first_arc; /* the variable of candidate 0's arc from a to b, or 0 while it is not directed */
} cp_weighing;

/* Lists the facets of the ways to meet a cut or, failing that, roundings of the rule's own weights.
 * Returns how many. */
int cp_weighings_list(cp_run *run, const cp_instance *instance, cp_weighing *weighings);

static inline bool cp_is_heavy(const cp_weighing *weighing, int link)
{
    return 2 * weighing->weight[link] > weighing->need;
}

/* The variable of a candidate's arc from a to b. The next is the one back. */
static inline int cp_arc_variable(const cp_weighing *weighing, int link)
{
    return weighing->first_arc + 2 * link;
}

/* How far `x` is from holding a tree's worth of the weighing, as a share of one: the most that directing it
 * is likely to change. -INFINITY if no candidate is heavy. */
double cp_weighing_promise(const cp_weighing *weighing, const cp_instance *instance, const double *x);

#endif
