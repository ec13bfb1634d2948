#include "server/service/methods.h"
#include "storage/db/queue.h"

/* The request is committed before the solve is told, so a crash cannot bring the job back. */
static bool store(cp_call *call, cp_db *db, cp_fault *fault)
{
    return cp_db_cancel_job(db, call->job_id, fault) && cp_read_job(call, db, fault);
}

static void on_stored(cp_call *call)
{
    cp_runner_cancel(call->service->runner, call->job_id);
    cp_watchers_notify(call->service->watchers, call->job_id);
    cp_reply_with_job(call, PB_ENUM(JOB_VIEW, BASIC));
}

void cp_cancel_job_start(cp_call *call)
{
    cp_call_run(call, call->service->store.writer, store, on_stored);
}
