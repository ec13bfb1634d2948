#include "server/service/methods.h"
#include "storage/db/queue.h"

#include <string.h>

static bool check_owner(cp_call *call, cp_db *db, cp_fault *fault)
{
    if (call->caller.access == CP_ACCESS_ADMIN)
        return true;
    return cp_read_job(call, db, fault) &&
           (strcmp(call->job->submitter, call->caller.name) == 0 ||
            CP_FAIL(fault, CP_CODE_PERMISSION_DENIED, "only its submitter or an admin may cancel job %s",
                    call->job->id));
}

/* The request is committed before the solve is told, so a crash cannot bring the job back. */
static bool store(cp_call *call, cp_db *db, cp_fault *fault)
{
    return check_owner(call, db, fault) && cp_db_cancel_job(db, call->job_id, fault) &&
           cp_read_job(call, db, fault);
}

static void on_stored(cp_call *call)
{
    cp_runner_cancel(call->service->runner, call->job_id);
    cp_remote_job *remote = cp_fleet_of_job(&call->service->fleet, call->job_id);
    if (remote)
        remote->hold.cancel_requested = true;
    cp_watchers_notify(call->service->watchers, call->job_id);
    cp_reply_with_job(call, PB_ENUM(JOB_VIEW, BASIC));
}

void cp_cancel_job_start(cp_call *call)
{
    cp_call_run(call, call->service->store.writer, store, on_stored);
}
