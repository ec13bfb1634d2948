/* The only door to an LP engine. The problem is to minimise cost over boxed columns, subject to rows
 * of the form sum >= need. Rows and columns are numbered from 0. Each solve starts from the basis
 * of the one before.
 *
 * An LP belongs to its run's thread and is freed with its scope. An engine error fails the run. */
#ifndef CUTPLAN_SOLVER_LP_LP_H
#define CUTPLAN_SOLVER_LP_LP_H

#include "solver/base/run.h"

typedef struct cp_lp cp_lp;

typedef enum cp_lp_outcome {
    CP_LP_OPTIMAL,
    CP_LP_INFEASIBLE,
    CP_LP_STOPPED, /* at the cutoff or the iteration limit; the duals still give a bound */
} cp_lp_outcome;

/* A sparse row or column. */
typedef struct cp_lp_vector {
    int count;
    int *index;
    double *value;
} cp_lp_vector;

/* Bracket all of a thread's use of the engine. */
void cp_lp_engine_start(cp_run *run);
void cp_lp_engine_stop(cp_run *run);

cp_lp *cp_lp_create(cp_run *run);

/* A new column lies between 0 and 1. */
void cp_lp_add_column(cp_lp *lp, double cost, cp_lp_vector entries);
void cp_lp_add_row(cp_lp *lp, double need, cp_lp_vector entries);
/* The others close up in order. Only basic rows and non-basic columns may go. */
void cp_lp_delete_rows(cp_lp *lp, const int *rows, int count);
void cp_lp_delete_columns(cp_lp *lp, const int *columns, int count);
void cp_lp_set_bounds(cp_lp *lp, int column, double lower, double upper);

/* The dual simplex method. It may stop once the objective passes `cutoff`. */
cp_lp_outcome cp_lp_solve(cp_lp *lp, double cutoff, int iteration_limit);

double cp_lp_objective(const cp_lp *lp);
double cp_lp_value(const cp_lp *lp, int column);
double cp_lp_dual(const cp_lp *lp, int row);
bool cp_lp_row_is_basic(const cp_lp *lp, int row);
bool cp_lp_column_is_basic(const cp_lp *lp, int column);

#endif
