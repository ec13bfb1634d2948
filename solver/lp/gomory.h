/* Gomory's mixed-integer rows, from the rows of the simplex tableau. */
#ifndef CUTPLAN_SOLVER_LP_GOMORY_H
#define CUTPLAN_SOLVER_LP_GOMORY_H

#include "solver/lp/relaxation.h"

/* After an exact solve: offers rows of up to `longest` terms, from up to `tries` fractional links. */
void cp_separate_gomory(cp_relaxation *relaxation, int tries, int longest);

#endif
