/* Numbers distinct names 0, 1, 2, ... in the order they are first seen, in constant time each. */
#ifndef CUTPLAN_PROTO_BASE_NAMES_H
#define CUTPLAN_PROTO_BASE_NAMES_H

#include "proto/base/arena.h"

/* Lives in an arena, and borrows the names. */
typedef struct cp_names {
    const char **names; /* by number */
    int count;
    int *slots; /* a number plus one, or 0 for an empty slot */
    size_t mask;
} cp_names;

/* A table with room for `capacity` names. */
cp_names cp_names_make(cp_arena *arena, size_t capacity);
/* The number of `name`, which is added if it is new. */
int cp_names_add(cp_names *names, const char *name);
/* The number of `name`, or -1. */
int cp_names_find(const cp_names *names, const char *name);

#endif
