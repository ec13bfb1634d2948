#include "solver/lp/relaxation.h"

#include "solver/base/sort.h"
#include "solver/base/tolerance.h"
#include "solver/lp/pricing.h"

#include <limits.h>

/* The pool keeps this many terms per candidate outside the LP, and this many more. */
enum {
    POOL_TERMS_PER_LINK = 40,
    POOL_TERMS = 20000
};

/* A power of two that brings the dearest link near 1000, where the engine's tolerances suit. */
static double scale_of(const cp_instance *instance)
{
    double dearest = 0;
    for (int link = 0; link < instance->candidate_count; link++)
        dearest = fmax(dearest, instance->cost[link]);
    return dearest > 1e-280 ? ldexp(1, 8 - ilogb(dearest)) : 1;
}

cp_relaxation *cp_relaxation_create(cp_run *run, const cp_instance *instance)
{
    const int candidates = instance->candidate_count;
    cp_relaxation *relaxation = CP_NEW(run, cp_relaxation, 1);
    *relaxation = (cp_relaxation){
        .run = run,
        .instance = instance,
        .pool = cp_pool_create(run, candidates),
        .lp = cp_lp_create(run),
        .cost_scale = scale_of(instance),
        .rows = CP_NEW(run, int, 0),
        .links = CP_NEW(run, int, candidates),
        .column = CP_NEW(run, int, candidates),
        .state = CP_NEW(run, uint8_t, candidates),
        .vector = {0, CP_NEW(run, int, candidates), CP_NEW(run, double, candidates)},
        .x = CP_NEW(run, double, candidates),
        .reduced = CP_COPY(run, instance->cost, candidates),
    };
    for (int link = 0; link < candidates; link++)
        relaxation->column[link] = -1;
    cp_pricing_seed(relaxation);
    return relaxation;
}

void cp_relaxation_set_state(cp_relaxation *relaxation, int link, cp_link_state state)
{
    if (relaxation->state[link] == state)
        return;
    relaxation->state[link] = (uint8_t)state;
    if (state == CP_LINK_BUILT && relaxation->column[link] < 0)
        cp_pricing_add(relaxation, &link, 1);
    if (relaxation->column[link] >= 0)
        cp_lp_set_bounds(relaxation->lp, relaxation->column[link], state == CP_LINK_BUILT,
                         state != CP_LINK_DROPPED);
}

static void add_row(cp_relaxation *relaxation, int index)
{
    cp_row *row = &relaxation->pool->rows[index];
    const cp_term *terms = cp_pool_terms(relaxation->pool, row);
    cp_lp_vector entries = relaxation->vector;
    for (int i = 0; i < row->length; i++) {
        entries.index[entries.count] = relaxation->column[terms[i].link];
        entries.value[entries.count] = (double)terms[i].coefficient / row->largest;
        entries.count += entries.index[entries.count] >= 0;
    }
    cp_lp_add_row(relaxation->lp, (double)row->need / row->largest, entries);
    CP_RESERVE(relaxation->run, relaxation->rows, relaxation->row_count + 1);
    relaxation->rows[relaxation->row_count++] = index;
    row->in_lp = true;
}

int cp_relaxation_take_offers(cp_relaxation *relaxation, int limit)
{
    cp_pool *pool = relaxation->pool;
    const size_t mark = cp_mark(relaxation->run);
    const int count = pool->offer_count;
    cp_keyed *ranked = CP_NEW(relaxation->run, cp_keyed, count);
    for (int i = 0; i < count; i++) {
        cp_row *row = &pool->rows[pool->offers[i]];
        row->offered = false;
        ranked[i].item = pool->offers[i];
        if (count > limit)
            ranked[i].key = -cp_pool_shortfall(pool, row, relaxation->x) / sqrt(row->length + 1);
    }
    pool->offer_count = 0;
    if (count > limit)
        cp_sort(ranked, count);
    for (int i = 0; i < count && i < limit; i++)
        add_row(relaxation, ranked[i].item);
    cp_release(relaxation->run, mark);
    return count < limit ? count : limit;
}

static void take_values(cp_relaxation *relaxation)
{
    relaxation->objective = 0;
    for (int column = 0; column < relaxation->column_count; column++) {
        const int link = relaxation->links[column];
        const double value = cp_lp_value(relaxation->lp, column);
        relaxation->x[link] = value < CP_VALUE_TOLERANCE ? 0 : value > 1 - CP_VALUE_TOLERANCE ? 1 : value;
        relaxation->objective += relaxation->x[link] * relaxation->instance->cost[link];
    }
}

bool cp_relaxation_solve(cp_relaxation *relaxation, double cutoff)
{
    /* A little above ours, so that the bound from the duals is past the cutoff too. */
    double engine_cutoff = (cutoff + 1e-7 * fabs(cutoff)) * relaxation->cost_scale;
    for (;;) {
        const cp_lp_outcome outcome = cp_lp_solve(relaxation->lp, engine_cutoff, INT_MAX);
        if (outcome == CP_LP_INFEASIBLE) {
            const int columns = relaxation->column_count;
            if (!cp_pricing_restore(relaxation)) {
                relaxation->bound = INFINITY;
                return false;
            }
            if (relaxation->column_count == columns)
                cp_fail(relaxation->run, CP_LP_FAILED, "the LP engine called a feasible LP infeasible");
            continue;
        }
        take_values(relaxation);
        cp_pricing_take_duals(relaxation);
        if (relaxation->bound >= cutoff)
            return false;
        if (cp_pricing_improve(relaxation))
            continue;
        if (outcome == CP_LP_OPTIMAL)
            return true;
        engine_cutoff = INFINITY;
    }
}

static void trim_pool(cp_relaxation *relaxation)
{
    cp_pool *pool = relaxation->pool;
    const int64_t limit = POOL_TERMS + (int64_t)POOL_TERMS_PER_LINK * relaxation->instance->candidate_count;
    int64_t outside = pool->term_count;
    for (int index = 0; index < relaxation->row_count; index++)
        outside -= pool->rows[relaxation->rows[index]].length;
    if (outside <= limit || pool->offer_count > 0)
        return;
    int *renumber = CP_NEW(relaxation->run, int, pool->count);
    cp_pool_trim(pool, limit / 2, renumber);
    for (int index = 0; index < relaxation->row_count; index++)
        relaxation->rows[index] = renumber[relaxation->rows[index]];
}

void cp_relaxation_retire_rows(cp_relaxation *relaxation, int patience)
{
    const size_t mark = cp_mark(relaxation->run);
    int *leaving = CP_NEW(relaxation->run, int, relaxation->row_count);
    int count = 0;
    for (int index = 0; index < relaxation->row_count; index++) {
        cp_row *row = &relaxation->pool->rows[relaxation->rows[index]];
        row->idle = cp_lp_row_is_basic(relaxation->lp, index) ? row->idle + 1 : 0;
        relaxation->rows[index - count] = relaxation->rows[index];
        if (row->idle > patience) {
            row->in_lp = false;
            leaving[count++] = index;
        }
    }
    cp_lp_delete_rows(relaxation->lp, leaving, count);
    relaxation->row_count -= count;
    trim_pool(relaxation);
    cp_release(relaxation->run, mark);
}
