/* Runs the queue: each worker claims the next job, solves it on libuv's pool and commits the outcome.
 * Every function here is for the loop's thread, or for before the loop runs. */
#ifndef CUTPLAN_SERVER_JOBS_RUNNER_H
#define CUTPLAN_SERVER_JOBS_RUNNER_H

#include "server/jobs/history.h"
#include "server/jobs/lane.h"
#include "server/log.h"
#include "storage/db/queue.h"

/* The most threads that libuv's pool can have. */
#define CP_MAX_WORKERS 1024

typedef struct cp_runner cp_runner;

typedef struct cp_runner_config {
    uv_loop_t *loop;
    cp_lane *writer;
    const cp_log *log;
    int workers;
    size_t job_memory;                              /* bytes for each solve; 0 means no limit */
    bool gives_way;                                 /* solves let the process's other threads go first */
    cp_job_id after;                                /* jobs up to this id are left in the queue */
    void (*on_change)(void *context, cp_job_id id); /* a job started, made progress or ended */
    void (*on_end)(void *context, const pb_job *job, const cp_outcome *outcome); /* it has been stored */
    void (*on_idle)(void *context); /* a worker has nothing more to do */
    void *context;
} cp_runner_config;

/* Sizes libuv's one pool through the environment: call it before its first use, and while no other
 * thread reads the environment. Asking for the same size again changes nothing. */
void cp_runner_size_pool(int workers);

cp_runner *cp_runner_open(const cp_runner_config *config);
/* Has a free worker look at the queue. */
void cp_runner_wake(cp_runner *runner);
/* The same, for a job that was just asked for, which runs even if its id is not above `after`. */
void cp_runner_admit(cp_runner *runner, cp_job_id id);

/* The job with its progress, if a worker has it, or NULL. Valid until control returns to the loop. */
const pb_job *cp_runner_job(const cp_runner *runner, cp_job_id id);
/* For a job that a worker has. */
cp_history *cp_runner_history(cp_runner *runner, cp_job_id id);
int cp_runner_busy_count(const cp_runner *runner);
/* Stops the job's solve if a worker has it. The request to cancel is already in the database. */
void cp_runner_cancel(cp_runner *runner, cp_job_id id);

/* Stops every solve and starts no more. Their jobs stay marked as running, to be queued again. */
void cp_runner_stop(cp_runner *runner);
bool cp_runner_is_idle(const cp_runner *runner);
/* Once stopped and idle: close, let the loop run out, then free. */
void cp_runner_close(cp_runner *runner);
void cp_runner_free(cp_runner *runner);

#endif
