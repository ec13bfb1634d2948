#include "solver/lp/cut_loop.h"

#include <limits.h>
#include <math.h>

enum {
    NEAR_ROUNDS = 20,
    ROW_PATIENCE = 4
};

cp_cut_loop cp_cut_loop_create(cp_run *run, const cp_instance *instance)
{
    cp_relaxation *relaxation = cp_relaxation_create(run, instance);
    cp_separator *separator = cp_separator_create(run, instance, relaxation->pool);
    cp_separate_nodes(separator);
    return (cp_cut_loop){.relaxation = relaxation, .separator = separator, .near_rounds = NEAR_ROUNDS};
}

void cp_cut_loop_report(const cp_cut_loop *loop, cp_stage stage)
{
    if (loop->on_step)
        loop->on_step(loop->context, stage, loop->relaxation->bound);
}

void cp_cut_loop_solve(cp_cut_loop *loop)
{
    cp_relaxation *relaxation = loop->relaxation;
    cp_relaxation_take_offers(relaxation, INT_MAX);
    do {
        const double before = relaxation->objective;
        if (!cp_relaxation_solve(relaxation, INFINITY))
            cp_fail(relaxation->run, CP_INTERNAL, "the LP of a feasible problem has no solution");
        cp_cut_loop_report(loop, CP_STAGE_RELAXATION);
        if (relaxation->objective > before * (1 + 1e-9)) /* only then, so that the loop cannot cycle */
            cp_relaxation_retire_rows(relaxation, ROW_PATIENCE);

        cp_separator_load(loop->separator, relaxation->x);
        cp_pool_offer_violated(relaxation->pool, relaxation->x);
        cp_separate_light_cuts(loop->separator);
        if (loop->near_rounds > 0) {
            loop->near_rounds--;
            cp_separate_near_cuts(loop->separator);
        }
    } while (cp_relaxation_take_offers(relaxation, INT_MAX) > 0);
}
