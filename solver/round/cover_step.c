#include "solver/round/cover_step.h"

#include "solver/base/tolerance.h"
#include "solver/cuts/cover_row.h"
#include "solver/round/primal_dual.h"

#define PRIMAL_DUAL_RATIO 5.0

typedef struct core_test {
    cp_rounding *rounding;
    const cp_cover_step *step;
    double least; /* that scale * x gave any core, if below 1 */
} core_test;

static void test_core(void *context, const cp_cut *core)
{
    core_test *test = context;
    cp_rounding *rounding = test->rounding;
    cp_crossing *crossing = rounding->crossing;
    cp_crossing_list(crossing, &rounding->instance->rules[0], core);
    double covered = 0;
    for (int i = 0; i < crossing->count; i++)
        if (test->step->usable[crossing->links[i]])
            covered += test->step->scale * rounding->x[crossing->links[i]];
    test->least = fmin(test->least, covered);
    if (covered < 1 - CP_COVER_TOLERANCE)
        cp_cover_row(rounding->pool, crossing, rounding->design, rounding->x);
}

cp_cover_outcome cp_cover_small_sets(cp_rounding *rounding, const cp_cover_step *step)
{
    const cp_instance *instance = rounding->instance;
    const size_t mark = cp_mark(rounding->run);
    core_test test = {rounding, step, 1};
    cp_cover cover = {
        .family = cp_small_sets(rounding->run, &instance->graph, step->weights, step->threshold),
        .usable = step->usable,
        .on_core = test_core,
        .context = &test,
    };
    cp_primal_dual(rounding->run, instance, &cover, rounding->design);
    cp_release(rounding->run, mark);
    if (!cover.complete && rounding->pool->offer_count == 0)
        cp_fail(rounding->run, CP_INTERNAL, "the rounding found a small cut with no link to cover it");

    double cost = 0;
    for (int link = 0; link < instance->candidate_count && cover.core_count > 0; link++)
        if (step->usable[link])
            cost += instance->cost[link] * rounding->x[link];
    /* Dividing by the least cover keeps the proof exact inside the tolerance. */
    return (cp_cover_outcome){cover.core_count > 0, cover.complete,
                              PRIMAL_DUAL_RATIO * step->scale * cost / fmax(test.least, CP_COVER_TOLERANCE)};
}
