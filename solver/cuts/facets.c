/* The valid rows (weight, need) form a cone: both are at least 0, and each pattern's weight is at least
 * the need. Its extreme rays are the facets. They start as the axes, and each pattern that some ray
 * fails cuts the cone down. It ends only when no ray fails any pattern, so the result is always valid. */
#include "solver/cuts/facets.h"

#include "solver/base/whole.h"

enum {
    MAX_WEIGHT = 1 << 14,
    MAX_CONSTRAINTS = 64
};

typedef struct ray {
    cp_facet row;
    uint64_t tight; /* one bit per constraint so far */
} ray;

typedef struct cone {
    int type_count;
    int constraint_count;
    int count;
    ray rays[CP_MAX_FACETS];
} cone;

static int64_t surplus(const cp_facet *row, const cp_pattern *pattern)
{
    int64_t total = -row->need;
    for (int type = 0; type < CP_MAX_TYPES; type++)
        total += (int64_t)row->weight[type] * pattern->count[type];
    return total;
}

static bool adjacent(const cone *rows, int a, int b)
{
    const uint64_t shared = rows->rays[a].tight & rows->rays[b].tight;
    for (int other = 0; other < rows->count; other++)
        if (other != a && other != b && (rows->rays[other].tight & shared) == shared)
            return false;
    return true;
}

/* The sum of these multiples of two rows, in lowest terms. Returns false if that is too large. */
static bool blend(const cp_facet *a, int64_t of_a, const cp_facet *b, int64_t of_b, cp_facet *result)
{
    const int64_t need = of_a * a->need + of_b * b->need;
    int64_t weights[CP_MAX_TYPES];
    int64_t divisor = need;
    int64_t largest = need;
    for (int type = 0; type < CP_MAX_TYPES; type++) {
        weights[type] = of_a * a->weight[type] + of_b * b->weight[type];
        divisor = cp_gcd(weights[type], divisor);
        largest = cp_max(largest, weights[type]);
    }
    if (divisor == 0 || largest / divisor > MAX_WEIGHT)
        return false;
    result->need = (int)(need / divisor);
    for (int type = 0; type < CP_MAX_TYPES; type++)
        result->weight[type] = (int)(weights[type] / divisor);
    return true;
}

static bool cut_down(cone *rows, const cp_pattern *pattern)
{
    if (rows->constraint_count == MAX_CONSTRAINTS)
        return false;
    const uint64_t bit = (uint64_t)1 << rows->constraint_count;
    cone next = {.type_count = rows->type_count, .constraint_count = rows->constraint_count + 1};
    int64_t spare[CP_MAX_FACETS];
    for (int i = 0; i < rows->count; i++) {
        spare[i] = surplus(&rows->rays[i].row, pattern);
        if (spare[i] >= 0)
            next.rays[next.count++] =
                (ray){rows->rays[i].row, rows->rays[i].tight | (spare[i] == 0 ? bit : 0)};
    }
    for (int bad = 0; bad < rows->count; bad++) {
        for (int good = 0; good < rows->count && spare[bad] < 0; good++) {
            if (spare[good] <= 0 || !adjacent(rows, good, bad))
                continue;
            if (next.count == CP_MAX_FACETS)
                return false;
            ray *between = &next.rays[next.count++];
            between->tight = (rows->rays[good].tight & rows->rays[bad].tight) | bit;
            if (!blend(&rows->rays[good].row, -spare[bad], &rows->rays[bad].row, spare[good], &between->row))
                return false;
        }
    }
    *rows = next;
    return true;
}

/* The pattern that the first failing ray fails by the most, or NULL. */
static const cp_pattern *worst_pattern(const cone *rows, const cp_pattern *patterns, int count)
{
    const cp_pattern *worst = NULL;
    for (int i = rows->count - 1; i >= 0 && !worst; i--) {
        int64_t least = 0;
        for (int at = 0; at < count && rows->rays[i].row.need > 0; at++) {
            const int64_t spare = surplus(&rows->rays[i].row, &patterns[at]);
            if (spare < least) {
                least = spare;
                worst = &patterns[at];
            }
        }
    }
    return worst;
}

int cp_facets_of(cp_run *run, int type_count, const cp_pattern *patterns, int pattern_count, cp_facet *facets)
{
    cone rows = {.type_count = type_count, .constraint_count = type_count + 1, .count = type_count + 1};
    for (int axis = 0; axis <= type_count; axis++) {
        *(axis < type_count ? &rows.rays[axis].row.weight[axis] : &rows.rays[axis].row.need) = 1;
        rows.rays[axis].tight = (((uint64_t)1 << rows.count) - 1) ^ ((uint64_t)1 << axis);
    }
    for (const cp_pattern *pattern; (pattern = worst_pattern(&rows, patterns, pattern_count));) {
        cp_spend(run, 500 + 8 * (int64_t)pattern_count);
        if (!cut_down(&rows, pattern))
            return 0;
    }
    int count = 0;
    for (int i = 0; i < rows.count; i++)
        if (rows.rays[i].row.need > 0)
            facets[count++] = rows.rays[i].row;
    return count;
}
