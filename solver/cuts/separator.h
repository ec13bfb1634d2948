/* Finds rows that an LP solution violates, and offers them to a pool. */
#ifndef CUTPLAN_SOLVER_CUTS_SEPARATOR_H
#define CUTPLAN_SOLVER_CUTS_SEPARATOR_H

#include "solver/cuts/crossing.h"
#include "solver/cuts/finder.h"
#include "solver/cuts/pool.h"

typedef struct cp_separator {
    cp_run *run;
    const cp_instance *instance;
    cp_pool *pool;
    cp_crossing *crossing;
    cp_finder *finders[CP_MAX_RULES]; /* weighted by x */
    bool uniform[CP_MAX_RULES];       /* the plain cut rows imply every knapsack-cover row */
    double *x;
    const cp_rule *rule; /* the one being separated */
} cp_separator;

cp_separator *cp_separator_create(cp_run *run, const cp_instance *instance, cp_pool *pool);

/* Sets the point to separate. */
void cp_separator_load(cp_separator *separator, const double *x);

/* The cut around each single node. */
void cp_separate_nodes(cp_separator *separator);
/* Exact: offers a row if any cut is short of its weight, under any rule and outage. */
void cp_separate_light_cuts(cp_separator *separator);
/* Knapsack-cover rows of near-minimum cuts. */
void cp_separate_near_cuts(cp_separator *separator);

#endif
