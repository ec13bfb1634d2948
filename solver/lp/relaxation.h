/* The cut LP of an instance, over all its candidates and all the rows of its pool.
 *
 * The engine sees only a small working part: rows that were violated lately, and links that priced
 * in. The bound does not depend on that, nor on the engine's tolerances. It is b·y plus each link's
 * reduced cost at its better bound, which is valid for any y >= 0. */
#ifndef CUTPLAN_SOLVER_LP_RELAXATION_H
#define CUTPLAN_SOLVER_LP_RELAXATION_H

#include "solver/cuts/pool.h"
#include "solver/lp/lp.h"
#include "solver/model/instance.h"

typedef struct cp_relaxation {
    cp_run *run;
    const cp_instance *instance;
    cp_pool *pool;
    cp_lp *lp;
    double cost_scale; /* the engine's costs over ours */

    int *rows; /* per engine row: its number in the pool */
    int row_count;
    int *links; /* per engine column: its candidate */
    int column_count;
    int *column;    /* per candidate: its engine column, or -1 */
    uint8_t *state; /* per candidate: a cp_link_state */
    cp_lp_vector vector;

    /* From the last solve. */
    double *x;       /* per candidate */
    double *reduced; /* per candidate */
    double objective;
    double bound; /* on every design that agrees with `state` */
} cp_relaxation;

/* Starts with no rows, and each node's most economical links as columns. */
cp_relaxation *cp_relaxation_create(cp_run *run, const cp_instance *instance);

void cp_relaxation_set_state(cp_relaxation *relaxation, int link, cp_link_state state);

/* Moves the pool's offers into the LP, the most violated first, up to `limit`. Returns how many. */
int cp_relaxation_take_offers(cp_relaxation *relaxation, int limit);

/* Solves, pricing links in as needed. Returns false, with `x` undefined, once the bound reaches
 * `cutoff`. If no design agrees with `state`, the bound is infinite. */
bool cp_relaxation_solve(cp_relaxation *relaxation, double cutoff);

/* After a solve: takes out the rows that have been slack for more than `patience` of these calls,
 * and keeps the pool within bounds. */
void cp_relaxation_retire_rows(cp_relaxation *relaxation, int patience);

#endif
