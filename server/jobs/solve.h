/* One job's solve, from messages to messages. It touches no database, loop or shared state, so it
 * can run on any thread or machine. */
#ifndef CUTPLAN_SERVER_JOBS_SOLVE_H
#define CUTPLAN_SERVER_JOBS_SOLVE_H

#include "storage/db/queue.h"

#include <stdatomic.h>

typedef struct cp_solve_order {
    cp_bytes problem; /* a Problem in its binary form */
    cp_bytes start;   /* see start.h; may be empty */
    const pb_options *options;
    size_t memory_limit;                                             /* bytes; 0 means none */
    const atomic_bool *stop;                                         /* ends the solve as CANCELLED */
    void (*on_pause)(void);                                          /* as in cp_options */
    void (*on_progress)(void *context, const pb_progress *progress); /* on the solving thread */
    void *context;
} cp_solve_order;

/* Every failure is an outcome. The result lives in `arena`. */
cp_outcome cp_solve_job(cp_solve_order order, cp_arena *arena);

#endif
