/* A worker's room for one job at a time, with a thread that does the waiting. Private to this folder.
 *
 * There are two slots for each solve that may run, and they take turns. So the next job starts while the
 * coordinator is still verifying and storing the last. */
#ifndef CUTPLAN_SERVER_NATS_SLOT_H
#define CUTPLAN_SERVER_NATS_SLOT_H

#include "proto/worker_messages.h"
#include "server/jobs/loop_thread.h"
#include "server/jobs/solve.h"
#include "server/nats/connection.h"
#include "server/nats/worker.h"

#include <semaphore.h>

typedef struct cp_slot cp_slot;

/* What the slots share. */
typedef struct cp_crew {
    const cp_worker_config *config;
    cp_nats nats;
    cp_loop_thread thread;
    int slot_count;
    cp_slot *slots;
    sem_t turns;                /* a slot has one from before it pulls an offer until its solve ends */
    _Atomic uint64_t stop_time; /* by uv_hrtime, or 0 */
    atomic_bool gave_up;
    cp_fault reason; /* read only once every thread has ended */
} cp_crew;

struct cp_slot {
    cp_crew *crew;
    pthread_t thread;

    /* The thread's own, which it lends to the solve. */
    natsSubscription *subscription;
    bool has_turn;
    cp_arena arena;
    const pb_instruction *job;
    cp_outcome outcome;
    cp_letter letter;
    uv_work_t work;
    cp_bell solved;
    atomic_bool stop;

    /* For the reports. The thread changes these under the lock, and so does the solve its progress. */
    pthread_mutex_t lock;
    natsMsg *offer; /* or NULL */
    cp_random_id offer_id, holder_id;
    bool solving;
    pb_progress progress;
};

/* The thread's body. */
void *cp_slot_run(void *argument);
/* It borrows the slot's ids. */
pb_hold *cp_slot_hold(cp_slot *slot, cp_arena *arena);

/* From any thread: has the worker stop, and then fail with this. */
void cp_crew_give_up(cp_crew *crew, const cp_fault *fault);

#endif
