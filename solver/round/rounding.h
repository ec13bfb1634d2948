/* Cut and round. A rounder turns an LP solution into a design, and its proof of cost needs certain
 * knapsack-cover rows to hold. It tests them as it goes. If any fails, it offers them all, the LP is
 * solved again, and the rounding restarts. That replaces the paper's list of near-minimum cuts. */
#ifndef CUTPLAN_SOLVER_ROUND_ROUNDING_H
#define CUTPLAN_SOLVER_ROUND_ROUNDING_H

#include "solver/lp/cut_loop.h"

/* One attempt. A rounder looks at the instance's first rule only. */
typedef struct cp_rounding {
    cp_run *run;
    const cp_instance *instance;
    const double *x;
    double objective; /* the cost of x */
    cp_pool *pool;    /* takes the violated rows; if it has offers afterwards, the attempt is void */
    cp_crossing *crossing;

    bool *design;          /* starts empty */
    double guarantee;      /* on the design's cost over the objective; 0 for none */
    double measured_ratio; /* for a reduction: its subproblem's cost over the LP value it is held to */
} cp_rounding;

typedef void (*cp_rounder)(cp_rounding *rounding);

/* Cap-k-ECSS, within O(log(k / u_min)). */
void cp_round_capacity(cp_rounding *rounding);
/* (1,q)-FGC, within 7. */
void cp_round_flexible(cp_rounding *rounding);
/* Cover Small Cuts, within 5. */
void cp_round_small_cuts(cp_rounding *rounding);
/* Any rules, with no guarantee: adds links at random, by x, until the design meets them all. */
void cp_round_independently(cp_rounding *rounding);
/* (2,q)-FGC by way of 2-Cover Small Cuts, and the other way about. */
void cp_reduce_flexible(cp_rounding *rounding);
void cp_reduce_small_cuts(cp_rounding *rounding);

cp_rounding cp_rounding_start(cp_run *run, const cp_instance *instance, const double *x, cp_pool *pool);

/* Solves the loop's LP and rounds it, restarting as needed. The design meets every rule. */
cp_rounding cp_cut_and_round(cp_cut_loop *loop, cp_rounder rounder);

/* For the reductions: rounds the part of `instance` that `state` leaves open, as a problem of its own,
 * drops the links that it does not need, and flags the rest in `design`. Returns its LP objective. */
double cp_round_part(cp_run *run, const cp_instance *instance, const uint8_t *state, cp_rounder rounder,
                     bool *design);

#endif
