/* A small seeded generator (SplitMix64), the same on every platform. */
#ifndef CUTPLAN_SOLVER_BASE_RANDOM_H
#define CUTPLAN_SOLVER_BASE_RANDOM_H

#include <stdint.h>

typedef struct cp_random {
    uint64_t state;
} cp_random;

/* Scrambles a number; also serves as a hash. */
static inline uint64_t cp_mix(uint64_t value)
{
    value += 0x9e3779b97f4a7c15U;
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
    return value ^ (value >> 31);
}

static inline uint64_t cp_random_next(cp_random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    return cp_mix(random->state);
}

/* Uniform on 0 to count - 1. */
static inline int cp_random_below(cp_random *random, int count)
{
    return (int)(((cp_random_next(random) >> 32) * (uint64_t)count) >> 32);
}

/* Uniform on [0, 1). */
static inline double cp_random_unit(cp_random *random)
{
    return (double)(cp_random_next(random) >> 11) * 0x1p-53;
}

static inline void cp_shuffle(cp_random *random, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int other = cp_random_below(random, i + 1);
        int item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}

#endif
