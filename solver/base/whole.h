/* Arithmetic on whole numbers. */
#ifndef CUTPLAN_SOLVER_BASE_WHOLE_H
#define CUTPLAN_SOLVER_BASE_WHOLE_H

#include <stdint.h>

static inline int64_t cp_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t cp_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* The quotient rounded up, for a divisor above 0. */
static inline int64_t cp_divide_up(int64_t value, int64_t divisor)
{
    return value / divisor + (value % divisor > 0);
}

static inline int64_t cp_gcd(int64_t a, int64_t b)
{
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

#endif
