#include "solver/cuts/pool.h"

#include "solver/base/sort.h"
#include "solver/base/tolerance.h"
#include "solver/base/whole.h"

#include <string.h>

/* A wider range of coefficients in one row would be lost in the LP engine's tolerances. */
enum {
    MAX_COEFFICIENT = 1 << 20
};

cp_pool *cp_pool_create(cp_run *run, int candidate_count, int variable_count)
{
    cp_pool *pool = CP_NEW(run, cp_pool, 1);
    *pool = (cp_pool){
        .run = run,
        .candidate_count = candidate_count,
        .tolerance = CP_ROW_TOLERANCE,
        .rows = CP_NEW(run, cp_row, 0),
        .terms = CP_NEW(run, cp_term, 0),
        .table = CP_NEW(run, int, 256),
        .table_size = 256,
        .offers = CP_NEW(run, int, 0),
        .draft_variables = CP_NEW(run, int, variable_count + 1),
        .draft_coefficients = CP_NEW(run, int64_t, variable_count + 1),
    };
    return pool;
}

/* The slot that holds the row with this hash, or the empty one where it belongs. Two rows that
 * share a 64-bit hash count as one, which at worst loses a valid row. */
static int *slot_of(const cp_pool *pool, uint64_t hash)
{
    const uint64_t mask = (uint64_t)pool->table_size - 1;
    uint64_t at = hash & mask;
    while (pool->table[at] != 0 && pool->rows[pool->table[at] - 1].hash != hash)
        at = (at + 1) & mask;
    return &pool->table[at];
}

static void rebuild_table(cp_pool *pool)
{
    while (pool->table_size < 4 * pool->count)
        pool->table_size *= 2;
    CP_RESERVE(pool->run, pool->table, pool->table_size);
    memset(pool->table, 0, (size_t)pool->table_size * sizeof *pool->table);
    for (int row = 0; row < pool->count; row++)
        *slot_of(pool, pool->rows[row].hash) = row + 1;
}

/* Copies the draft to the end of the terms in its simplest form. Clipping at the right-hand side,
 * and dividing through while rounding up, both keep a row valid for whole numbers. An arc is not
 * clipped, and a row with arcs has its right-hand side rounded down. */
static cp_row simplify_draft(cp_pool *pool, int64_t need, int length)
{
    int64_t *coefficients = pool->draft_coefficients;
    int64_t divisor = 0;
    int64_t largest = 0;
    bool has_arcs = false;
    for (int i = 0; i < length; i++) {
        if (pool->draft_variables[i] < pool->candidate_count)
            coefficients[i] = cp_min(coefficients[i], need);
        else
            has_arcs = true;
        largest = cp_max(largest, coefficients[i]);
        if (divisor != 1 && coefficients[i] != divisor && coefficients[i] != need)
            divisor = cp_gcd(divisor, coefficients[i]);
    }
    if (has_arcs || divisor == 0)
        divisor = cp_gcd(divisor, need);
    divisor = cp_max(divisor, 1 + (largest - 1) / MAX_COEFFICIENT);

    cp_row row = {
        .start = pool->term_count,
        .length = length,
        .largest = (int)cp_max(1, cp_divide_up(largest, divisor)),
        .need = has_arcs ? need / divisor : cp_divide_up(need, divisor),
        .has_arcs = has_arcs,
    };
    row.hash = cp_mix(~(uint64_t)row.need);
    CP_RESERVE(pool->run, pool->terms, pool->term_count + length);
    for (int i = 0; i < length; i++) {
        const int64_t coefficient = divisor == 1 ? coefficients[i] : cp_divide_up(coefficients[i], divisor);
        pool->terms[row.start + i] = (cp_term){pool->draft_variables[i], (int)coefficient};
        row.hash += cp_mix((uint64_t)coefficient << 32 | (uint64_t)pool->draft_variables[i]);
    }
    cp_spend(pool->run, 10 * (int64_t)length + 20);
    return row;
}

static bool offer(cp_pool *pool, int index)
{
    cp_row *row = &pool->rows[index];
    if (row->in_lp || row->offered)
        return false;
    row->offered = true;
    row->idle = 0;
    CP_RESERVE(pool->run, pool->offers, pool->offer_count + 1);
    pool->offers[pool->offer_count++] = index;
    return true;
}

bool cp_pool_finish(cp_pool *pool, int64_t need, cp_row_kind kind, const double *x)
{
    const int length = pool->draft_length;
    pool->draft_length = 0;
    if (need <= 0)
        return false;
    cp_row row = simplify_draft(pool, need, length);
    if (x && cp_pool_shortfall(pool, &row, x) <= pool->tolerance)
        return false;

    int *slot = slot_of(pool, row.hash);
    if (*slot != 0)
        return offer(pool, *slot - 1);
    row.kind = kind;
    CP_RESERVE(pool->run, pool->rows, pool->count + 1);
    pool->rows[pool->count++] = row;
    pool->term_count += length;
    pool->run->stats.rows++;
    *slot = pool->count;
    if (2 * pool->count > pool->table_size)
        rebuild_table(pool);
    return offer(pool, pool->count - 1);
}

double cp_pool_shortfall(const cp_pool *pool, const cp_row *row, const double *x)
{
    const cp_term *terms = cp_pool_terms(pool, row);
    double have = 0;
    for (int i = 0; i < row->length; i++)
        have += terms[i].coefficient * x[terms[i].variable];
    return ((double)row->need - have) / row->largest;
}

void cp_pool_offer_violated(cp_pool *pool, const double *x)
{
    for (int index = 0; index < pool->count; index++) {
        cp_row *row = &pool->rows[index];
        if (row->in_lp)
            continue;
        row->idle++;
        if (cp_pool_shortfall(pool, row, x) > pool->tolerance)
            offer(pool, index);
        cp_spend(pool->run, row->length + 4);
    }
}

void cp_pool_trim(cp_pool *pool, int64_t term_limit, int *renumber)
{
    const size_t mark = cp_mark(pool->run);
    cp_keyed *by_idleness = CP_NEW(pool->run, cp_keyed, pool->count);
    for (int index = 0; index < pool->count; index++)
        by_idleness[index] = (cp_keyed){pool->rows[index].idle, index};
    cp_sort(by_idleness, pool->count);
    for (int i = 0; i < pool->count; i++) {
        const cp_row *row = &pool->rows[by_idleness[i].item];
        term_limit -= row->in_lp ? 0 : row->length;
        renumber[by_idleness[i].item] = row->in_lp || term_limit >= 0 ? 0 : -1;
    }
    cp_release(pool->run, mark);

    const int before = pool->count;
    pool->count = 0;
    pool->term_count = 0;
    for (int index = 0; index < before; index++) {
        cp_row row = pool->rows[index];
        if (renumber[index] < 0)
            continue;
        memmove(pool->terms + pool->term_count, pool->terms + row.start,
                (size_t)row.length * sizeof(cp_term));
        row.start = pool->term_count;
        pool->term_count += row.length;
        renumber[index] = pool->count;
        pool->rows[pool->count++] = row;
    }
    rebuild_table(pool);
}
