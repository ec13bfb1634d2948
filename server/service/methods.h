/* The methods, one file each, and what they share. Private to this folder. */
#ifndef CUTPLAN_SERVER_SERVICE_METHODS_H
#define CUTPLAN_SERVER_SERVICE_METHODS_H

#include "server/service/call.h"

bool cp_submit_job_check(cp_call *call, cp_fault *fault);
void cp_submit_job_start(cp_call *call);
void cp_get_job_start(cp_call *call);
bool cp_list_jobs_check(cp_call *call, cp_fault *fault);
void cp_list_jobs_start(cp_call *call);
void cp_watch_job_start(cp_call *call);
void cp_cancel_job_start(cp_call *call);
void cp_delete_job_start(cp_call *call);
bool cp_get_problem_check(cp_call *call, cp_fault *fault);
void cp_get_problem_start(cp_call *call);
bool cp_check_design_check(cp_call *call, cp_fault *fault);
void cp_check_design_start(cp_call *call);

/* ---- For the methods about one job ---- */

/* Sets call->job_id from the request's `id` field. */
bool cp_check_job_id(cp_call *call, cp_fault *fault);
/* A step that sets call->job to the basic view. */
bool cp_read_job(cp_call *call, cp_db *db, cp_fault *fault);
/* On the loop: adds a running job's progress, which is never stored. */
void cp_add_progress(const cp_service *service, cp_job_id id, pb_job *job);
/* On the loop: finishes the call with call->job, fetching the whole result if the view has it. */
void cp_reply_with_job(cp_call *call, pb_job_view view);

/* ---- The open WatchJob calls, which belong to the loop ---- */

cp_watchers *cp_watchers_new(void);
void cp_watchers_free(cp_watchers *watchers);
/* The job has changed or gone. */
void cp_watchers_notify(cp_watchers *watchers, cp_job_id id);
void cp_watchers_notify_all(cp_watchers *watchers);

#endif
