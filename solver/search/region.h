/* A part of a design, freed to be designed anew while the rest stays as it is. */
#ifndef CUTPLAN_SOLVER_SEARCH_REGION_H
#define CUTPLAN_SOLVER_SEARCH_REGION_H

#include "solver/search/incumbent.h"

typedef struct cp_region {
    cp_incumbent *whole;
    cp_incumbent *part; /* starts with the whole's design and advice */
    const uint8_t *state;
} cp_region;

/* Which of a region's links are freed. */
typedef enum cp_freedom {
    CP_FREE_LIKELY,   /* the chosen ones, and those that the LP does not price far out */
    CP_FREE_DISPUTED, /* those on which the design and the LP's solution differ */
} cp_freedom;

/* Frees links at about `size` sites around the node `centre`. */
cp_region cp_region_open(cp_incumbent *whole, int centre, int size, cp_freedom freedom);

/* Offers the whole its design with the part's in place. Returns what that saved. */
double cp_region_close(const cp_region *region);

#endif
