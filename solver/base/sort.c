#include "solver/base/sort.h"

#include <stdbool.h>
#include <stdlib.h>

/* Most sorts are of the few links across one cut, where qsort's calls would dominate. */
enum {
    SHORT_LIST = 32
};

static bool before(const cp_keyed *a, const cp_keyed *b)
{
    return a->key < b->key || (a->key == b->key && a->item < b->item);
}

static int compare(const void *a, const void *b)
{
    return before(a, b) ? -1 : before(b, a);
}

void cp_sort(cp_keyed *entries, int count)
{
    if (count > SHORT_LIST) {
        qsort(entries, (size_t)count, sizeof *entries, compare);
        return;
    }
    for (int i = 1; i < count; i++) {
        const cp_keyed entry = entries[i];
        int at = i;
        for (; at > 0 && before(&entry, &entries[at - 1]); at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}
