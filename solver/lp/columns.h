/* Links and their arcs, as they come into the engine's LP and go out of it. */
#ifndef CUTPLAN_SOLVER_LP_COLUMNS_H
#define CUTPLAN_SOLVER_LP_COLUMNS_H

#include "solver/lp/relaxation.h"

/* Makes columns of `count` links that are not columns yet. */
void cp_columns_add(cp_relaxation *relaxation, const int *links, int count);

#endif
