#include "storage/formats/network/adjacency.h"

#include <stdlib.h>

static int compare_sites(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

cp_adjacency cp_adjacency_of(const cp_network *network)
{
    cp_arena *scratch = network->importer->scratch;
    const size_t n = network->problem->topology->n_nodes, m = network->problem->topology->n_links;
    cp_adjacency near = {cp_arena_alloc(scratch, n + 1, sizeof(size_t)),
                         cp_arena_alloc(scratch, 2 * m, sizeof(int))};
    for (size_t i = 0; i < m; i++)
        for (int end = 0; end < 2; end++)
            near.first[network->facts[i].ends[end]]++;
    for (size_t v = 1; v <= n; v++)
        near.first[v] += near.first[v - 1];
    for (size_t i = 0; i < m; i++)
        for (int end = 0; end < 2; end++)
            near.sites[--near.first[network->facts[i].ends[end]]] = network->facts[i].ends[1 - end];
    for (size_t v = 0; v < n; v++)
        qsort(near.sites + near.first[v], near.first[v + 1] - near.first[v], sizeof(int), compare_sites);
    return near;
}
