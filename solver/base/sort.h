/* Sorting items by a key. Ties go to the lower item, so the order is the same everywhere. */
#ifndef CUTPLAN_SOLVER_BASE_SORT_H
#define CUTPLAN_SOLVER_BASE_SORT_H

typedef struct cp_keyed {
    double key;
    int item;
} cp_keyed;

/* Least key first. */
void cp_sort(cp_keyed *entries, int count);

#endif
