/* The search for cheaper designs, one region at a time. It has several tactics, and gives most of its
 * work to those that have lately saved the most for it. */
#ifndef CUTPLAN_SOLVER_SEARCH_IMPROVER_H
#define CUTPLAN_SOLVER_SEARCH_IMPROVER_H

#include "solver/cuts/hulls.h"
#include "solver/search/incumbent.h"

typedef struct cp_improver cp_improver;

cp_improver *cp_improver_create(cp_incumbent *incumbent, cp_hulls *hulls);

/* Takes from a few milliseconds to a few tenths of a second. */
void cp_improver_step(cp_improver *improver);

#endif
