/* The jobs table as a queue. These are all the changes of state that a job can make:
 *
 *     QUEUED  -> RUNNING                          cp_db_claim_job
 *     QUEUED  -> CANCELLED                        cp_db_cancel_job
 *     RUNNING -> SUCCEEDED, FAILED or CANCELLED   cp_db_end_job
 *     RUNNING -> QUEUED or CANCELLED              cp_db_requeue_jobs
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

/* Starts the oldest queued job whose id is above `after`. *id is 0 if there is none. */
bool cp_db_claim_job(cp_db *db, cp_job_id after, cp_job_id *id, cp_fault *fault);
/* Does nothing unless the job is running. */
bool cp_db_end_job(cp_db *db, cp_job_id id, const cp_outcome *outcome, cp_fault *fault);
/* Cancels a queued job, marks a running one, and leaves any other alone. */
bool cp_db_cancel_job(cp_db *db, cp_job_id id, cp_fault *fault);
/* For when no job is really running: puts those so marked back in the queue, and counts them.
 * One that was asked to cancel is cancelled instead. */
bool cp_db_requeue_jobs(cp_db *db, int *count, cp_fault *fault);

/* The highest id of any stored job, or 0. */
bool cp_db_last_job(cp_db *db, cp_job_id *id, cp_fault *fault);

#endif
