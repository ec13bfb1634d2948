#include "storage/formats/network/nearest.h"

#include <math.h>
#include <stdlib.h>

enum {
    MIXED = -1
};

/* The subtree over a range of `sites` has its root, and its summary, in the middle of that range. */
typedef struct summary {
    cp_vector low, high;
    int cluster; /* of all its sites, or MIXED */
} summary;

struct cp_site_tree {
    const cp_vector *spots;
    const int *clusters;
    size_t count;
    int *sites;
    summary *summaries;
};

typedef struct ordering {
    const cp_vector *spots;
    int axis;
} ordering;

static int compare_along(const void *a, const void *b, void *context)
{
    const ordering *by = context;
    const int u = *(const int *)a, v = *(const int *)b;
    const double x = by->spots[u].at[by->axis], y = by->spots[v].at[by->axis];
    return x == y ? u - v : (x > y) - (x < y);
}

static void build(cp_site_tree *tree, size_t begin, size_t end)
{
    if (begin == end)
        return;
    const size_t middle = (begin + end) / 2;
    summary *box = &tree->summaries[middle];
    box->low = box->high = tree->spots[tree->sites[begin]];
    ordering by = {tree->spots, 0};
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = begin; i < end; i++) {
            box->low.at[axis] = fmin(box->low.at[axis], tree->spots[tree->sites[i]].at[axis]);
            box->high.at[axis] = fmax(box->high.at[axis], tree->spots[tree->sites[i]].at[axis]);
        }
        if (box->high.at[axis] - box->low.at[axis] > box->high.at[by.axis] - box->low.at[by.axis])
            by.axis = axis;
    }
    qsort_r(tree->sites + begin, end - begin, sizeof(int), compare_along, &by);
    build(tree, begin, middle);
    build(tree, middle + 1, end);
}

static int summarise_clusters(cp_site_tree *tree, size_t begin, size_t end)
{
    const size_t middle = (begin + end) / 2;
    const int own = tree->clusters[tree->sites[middle]];
    const int left = begin < middle ? summarise_clusters(tree, begin, middle) : own;
    const int right = middle + 1 < end ? summarise_clusters(tree, middle + 1, end) : own;
    return tree->summaries[middle].cluster = left == own && right == own ? own : MIXED;
}

void cp_site_tree_cluster(cp_site_tree *tree, const int *clusters)
{
    tree->clusters = clusters;
    if (tree->count > 0)
        summarise_clusters(tree, 0, tree->count);
}

cp_site_tree *cp_site_tree_make(const cp_vector *spots, size_t count, cp_arena *arena)
{
    cp_site_tree *tree = cp_arena_alloc(arena, 1, sizeof *tree);
    *tree = (cp_site_tree){.spots = spots,
                           .count = count,
                           .sites = cp_arena_alloc(arena, count, sizeof(int)),
                           .summaries = cp_arena_alloc(arena, count, sizeof(summary))};
    int *alone = cp_arena_alloc(arena, count, sizeof *alone);
    for (size_t i = 0; i < count; i++)
        tree->sites[i] = alone[i] = (int)i;
    build(tree, 0, count);
    cp_site_tree_cluster(tree, alone);
    return tree;
}

typedef struct search {
    const cp_site_tree *tree;
    const cp_vector *from;
    int cluster;
    double limit;
    size_t most, count;
    cp_neighbour *found;
} search;

/* No wanted site of the range is nearer than this. */
static double least_gap(const search *query, size_t begin, size_t end)
{
    const summary *box = &query->tree->summaries[(begin + end) / 2];
    if (begin == end || box->cluster == query->cluster)
        return INFINITY;
    cp_vector nearest = *query->from;
    for (int axis = 0; axis < 3; axis++) {
        if (nearest.at[axis] < box->low.at[axis])
            nearest.at[axis] = box->low.at[axis];
        if (nearest.at[axis] > box->high.at[axis])
            nearest.at[axis] = box->high.at[axis];
    }
    return cp_squared_gap(query->from, &nearest);
}

static void offer(search *query, int site)
{
    const double gap = cp_squared_gap(query->from, &query->tree->spots[site]);
    if (gap >= query->limit || query->tree->clusters[site] == query->cluster)
        return;
    size_t at = query->count < query->most ? query->count++ : query->most - 1;
    for (; at > 0 && query->found[at - 1].gap > gap; at--)
        query->found[at] = query->found[at - 1];
    query->found[at] = (cp_neighbour){site, gap};
    if (query->count == query->most)
        query->limit = query->found[query->most - 1].gap;
}

static void visit(search *query, size_t begin, size_t end)
{
    const size_t middle = (begin + end) / 2;
    const size_t halves[2][2] = {{begin, middle}, {middle + 1, end}};
    const double gaps[2] = {least_gap(query, begin, middle), least_gap(query, middle + 1, end)};
    offer(query, query->tree->sites[middle]);
    const int nearer = gaps[1] < gaps[0];
    for (int turn = 0; turn < 2; turn++)
        if (gaps[nearer ^ turn] < query->limit)
            visit(query, halves[nearer ^ turn][0], halves[nearer ^ turn][1]);
}

size_t cp_site_tree_nearest(const cp_site_tree *tree, int site, double limit, size_t most,
                            cp_neighbour *found)
{
    search query = {tree, &tree->spots[site], tree->clusters[site], limit, most, 0, found};
    if (most > 0)
        visit(&query, 0, tree->count);
    return query.count;
}
