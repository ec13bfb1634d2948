/* The jobs table as a queue. These are all the changes of state that a job can make:
 *
 *     QUEUED  -> RUNNING                          cp_db_claim_job
 *     QUEUED  -> CANCELLED                        cp_db_cancel_job
 *     RUNNING -> SUCCEEDED, FAILED or CANCELLED   cp_db_end_job
 *     RUNNING -> QUEUED, FAILED or CANCELLED      cp_db_requeue_job, and cp_db_drop_holds in holds.h
 *
 * Each tests the state that it leaves, so a job ends exactly once. */
#ifndef CUTPLAN_STORAGE_DB_QUEUE_H
#define CUTPLAN_STORAGE_DB_QUEUE_H

#include "storage/db/jobs.h"

/* How a solve ended. */
typedef struct cp_outcome {
    pb_job_state state; /* a final one */
    pb_result *result;  /* or NULL */
    cp_fault error;     /* if the state is FAILED */
} cp_outcome;

/* A job that was running at this many crashes in a row is failed, in case it causes them. */
#define CP_MAX_CRASHES 3

/* What became of the jobs that were marked as running. */
typedef struct cp_recovery {
    int requeued;
    size_t failed_count;
    cp_job_id *failed; /* the caller frees it */
} cp_recovery;

/* Of the queued jobs whose ids are above `after`, starts the oldest with the highest priority.
 * *id is 0 if there is none. */
bool cp_db_claim_job(cp_db *db, cp_job_id after, cp_job_id *id, cp_fault *fault);
/* Does nothing unless the job is running. */
bool cp_db_end_job(cp_db *db, cp_job_id id, const cp_outcome *outcome, cp_fault *fault);
/* Makes an interrupted solve's result the start of the job's next attempt, if it is not NULL and has a
 * design. */
bool cp_db_save_progress(cp_db *db, cp_job_id id, const pb_result *result, cp_fault *fault);
/* Cancels a queued job, with any saved progress as its result. Marks a running one, and leaves any other
 * alone. */
bool cp_db_cancel_job(cp_db *db, cp_job_id id, cp_fault *fault);
/* Puts a running job back in the queue, or cancels it if that was asked for, and gives its new state. A crash
 * counts against it, and may fail it. A clean stop clears its count. */
bool cp_db_requeue_job(cp_db *db, cp_job_id id, bool crashed, pb_job_state *state, cp_fault *fault);
/* For when this process is running no job: does that to all that are marked as running, but for those that
 * remote workers hold. */
bool cp_db_requeue_jobs(cp_db *db, bool crashed, cp_recovery *recovery, cp_fault *fault);

typedef struct cp_load {
    int64_t queued;
    int64_t running;
    int64_t bytes; /* the database's size */
} cp_load;

bool cp_db_get_load(cp_db *db, cp_load *load, cp_fault *fault);

/* The highest id of any stored job, or 0. */
bool cp_db_last_job(cp_db *db, cp_job_id *id, cp_fault *fault);

#endif
