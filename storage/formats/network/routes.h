/* Which pairs of sites to offer new links between. */
#ifndef CUTPLAN_STORAGE_FORMATS_NETWORK_ROUTES_H
#define CUTPLAN_STORAGE_FORMATS_NETWORK_ROUTES_H

#include "storage/formats/network/network.h"

typedef struct cp_route {
    int ends[2]; /* the lower first */
} cp_route;

/* In increasing order, with none repeated. */
typedef struct cp_routes {
    size_t count;
    cp_route *items;
} cp_routes;

/* From each site to its `neighbours` nearest, and then the shortest that join the network's clusters. */
cp_routes cp_routes_nearby(const cp_network *network, size_t neighbours);
/* For a connected network: routes that leave no site or link whose loss would split it. O(n + m log m). */
cp_routes cp_routes_around_weak_points(const cp_network *network);

#endif
