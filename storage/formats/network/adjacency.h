/* Each site's neighbours. */
#ifndef CUTPLAN_STORAGE_FORMATS_NETWORK_ADJACENCY_H
#define CUTPLAN_STORAGE_FORMATS_NETWORK_ADJACENCY_H

#include "storage/formats/network/network.h"

/* Those of site v are sites[first[v]] up to sites[first[v + 1]], once for each link. They are in increasing
 * order, so nothing that walks them depends on the order of the links in a file. */
typedef struct cp_adjacency {
    size_t *first;
    int *sites;
} cp_adjacency;

cp_adjacency cp_adjacency_of(const cp_network *network);

#endif
