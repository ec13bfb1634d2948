#include "server/service/methods.h"

static bool delete_job(cp_call *call, cp_db *db, cp_fault *fault)
{
    return cp_db_delete_job(db, call->job_id, fault);
}

static void on_deleted(cp_call *call)
{
    cp_log_job(&call->service->log, CP_LOG_INFO, cp_job_id_text(call->job_id).text, "deleted");
    cp_watchers_notify(call->service->watchers, call->job_id);
    cp_call_reply(call, cp_message_new(&call->arena, call->rpc->reply));
}

void cp_delete_job_start(cp_call *call)
{
    cp_call_run(call, call->service->store.writer, delete_job, on_deleted);
}
