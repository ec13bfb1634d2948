/* Which links should be columns of the LP. Internal to the relaxation. */
#ifndef CUTPLAN_SOLVER_LP_PRICING_H
#define CUTPLAN_SOLVER_LP_PRICING_H

#include "solver/lp/relaxation.h"

/* Sets the reduced costs and the bound from the engine's duals. */
void cp_pricing_take_duals(cp_relaxation *relaxation);

/* Adds the links with the most negative reduced costs. Returns whether there were any. */
bool cp_pricing_improve(cp_relaxation *relaxation);
/* The same whatever their reduced costs. */
bool cp_pricing_widen(cp_relaxation *relaxation);

/* Adds links until every row can be met. Returns false if one cannot, with every open link built. */
bool cp_pricing_restore(cp_relaxation *relaxation);

#endif
