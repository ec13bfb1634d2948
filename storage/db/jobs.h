/* Storing, reading and deleting jobs. For their changes of state, see queue.h. */
#ifndef CUTPLAN_STORAGE_DB_JOBS_H
#define CUTPLAN_STORAGE_DB_JOBS_H

#include "storage/db/problems.h"

/* A job's row number, from 1. Its id in the API is this in decimal. */
typedef int64_t cp_job_id;

/* Fails with NOT_FOUND if no job could have this id. */
bool cp_job_id_parse(const char *text, cp_job_id *id, cp_fault *fault);

/* Queues a job for a validated request, storing its problem too. If the request id has been seen,
 * gives the job that it made, or fails with ALREADY_EXISTS if the request differs. */
bool cp_db_add_job(cp_db *db, const pb_submit_job_request *request, const cp_packed_problem *problem,
                   cp_job_id *id, bool *is_new, cp_fault *fault);

/* The basic view, without progress. Returns NULL on failure, which may be NOT_FOUND. */
pb_job *cp_db_get_job(cp_db *db, cp_job_id id, cp_arena *arena, cp_fault *fault);

/* Fails with NOT_FOUND, or with FAILED_PRECONDITION if the job is running. */
bool cp_db_delete_job(cp_db *db, cp_job_id id, cp_fault *fault);

/* Gives the ids of up to `limit` jobs below `before` that pass the request's filters, newest first.
 * It walks one index from `before`, so a late page costs no more than the first. */
bool cp_db_list_jobs(cp_db *db, const pb_list_jobs_request *filters, cp_job_id before, int limit,
                     cp_job_id *ids, int *count, cp_fault *fault);

#endif
