/* Nearest neighbours from a k-d tree (Bentley, 1975): O(n log^2 n) to build, and about O(log n) a search. */
#ifndef CUTPLAN_STORAGE_FORMATS_NETWORK_NEAREST_H
#define CUTPLAN_STORAGE_FORMATS_NETWORK_NEAREST_H

#include "storage/formats/network/geometry.h"

typedef struct cp_site_tree cp_site_tree;

/* Borrows `spots`. At first each site is a cluster of its own. */
cp_site_tree *cp_site_tree_make(const cp_vector *spots, size_t count, cp_arena *arena);
/* Borrows a number for each site, which is not negative and is shared by the sites of one cluster. */
void cp_site_tree_cluster(cp_site_tree *tree, const int *clusters);

typedef struct cp_neighbour {
    int site;
    double gap; /* squared */
} cp_neighbour;

/* Finds the `most` nearest sites outside the cluster of `site` whose gap is below `limit`, nearest first.
 * Returns how many there are. */
size_t cp_site_tree_nearest(const cp_site_tree *tree, int site, double limit, size_t most,
                            cp_neighbour *found);

#endif
