/* A lane is a queue of tasks and the threads that run them, each with its own database connection. */
#ifndef CUTPLAN_SERVER_JOBS_LANE_H
#define CUTPLAN_SERVER_JOBS_LANE_H

#include "server/jobs/mailbox.h"
#include "storage/db/db.h"

/* The loop leaves a task, and whatever `run` touches, alone until `done` is delivered. */
typedef struct cp_task {
    /* Runs on the lane, inside a transaction, with done.context. If it fails, its writes are undone. */
    bool (*run)(void *context, cp_db *db, cp_fault *fault);
    /* Posted once the transaction has ended, so a write that is `ok` is on disk. */
    cp_letter done;
    bool ok;
    cp_fault fault;
    STAILQ_ENTRY(cp_task) link;
} cp_task;

typedef struct cp_lane cp_lane;

/* One thread on a connection that the caller owns. All the tasks that are waiting share one commit,
 * and so one fsync. They run, and are reported done, in the order given. Returns NULL on failure. */
cp_lane *cp_lane_open_writer(cp_db *writer, cp_mailbox *mailbox, cp_fault *fault);
/* Threads with read-only connections to the writer's file. Returns NULL on failure. */
cp_lane *cp_lane_open_readers(const cp_db *writer, int threads, cp_mailbox *mailbox, cp_fault *fault);
/* Once every task is done. Accepts NULL. */
void cp_lane_close(cp_lane *lane);

void cp_lane_add(cp_lane *lane, cp_task *task);

#endif
