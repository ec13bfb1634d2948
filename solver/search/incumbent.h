/* The best design and the best bound so far, for the presolved instance. */
#ifndef CUTPLAN_SOLVER_SEARCH_INCUMBENT_H
#define CUTPLAN_SOLVER_SEARCH_INCUMBENT_H

#include "solver/model/instance.h"
#include "solver/report.h"

typedef struct cp_incumbent {
    cp_report *report;
    const cp_instance *instance; /* its `origin` gives the problem's links */
    bool *design;
    double cost;
    double bound;
    double unit;  /* every design costs a multiple of this; 0 if costs are not whole */
    bool *lifted; /* per link of the problem */
} cp_incumbent;

cp_incumbent *cp_incumbent_create(cp_run *run, cp_report *report, const cp_instance *instance);

/* Takes a feasible design if it is cheaper. Returns whether it was. */
bool cp_incumbent_offer(cp_incumbent *incumbent, const bool *design);
void cp_incumbent_raise_bound(cp_incumbent *incumbent, double bound);

/* The design as flags on the problem's links, valid until the next call. */
const bool *cp_incumbent_lift(cp_incumbent *incumbent, const bool *design);

#endif
