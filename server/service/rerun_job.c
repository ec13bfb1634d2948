#include "proto/validate.h"
#include "server/service/methods.h"
#include "server/service/origin.h"

bool cp_rerun_job_check(cp_call *call, cp_fault *fault)
{
    pb_rerun_job_request *request = call->request;
    if (!cp_check_job_id(call, fault) || !cp_validate_labels(&request->base, &call->arena, fault))
        return false;
    /* An empty message means the same as none, so a retry may have either. */
    if (!request->changes)
        request->changes = PB_NEW(&call->arena, changes);
    if (!request->options)
        request->options = PB_NEW(&call->arena, option_changes);
    cp_submission *state = call->state = cp_arena_alloc(&call->arena, 1, sizeof(cp_submission));
    state->job.labels = cp_labels_of(&request->base);
    state->job.request = cp_request_key_of(request->request_id, &request->base, "");
    return true;
}

/* Sets call->job for a retry, which is looked for first since its parent may be gone. Otherwise the new job
 * takes all that it needs, so the parent may go before the writer stores it. */
static bool prepare(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_rerun_job_request *request = call->request;
    cp_new_job *job = &((cp_submission *)call->state)->job;
    cp_job_id earlier = 0;
    if (!cp_db_find_job(db, &job->request, &earlier, fault))
        return false;
    if (earlier != 0) {
        call->job_id = earlier;
        return cp_read_job(call, db, fault);
    }
    cp_origin parent;
    if (!cp_origin_read(db, call->job_id, &parent, &call->arena, fault))
        return false;
    job->options = cp_origin_options(&parent, request->options, 0, &call->arena, fault);
    return job->options &&
           cp_origin_derive(&parent, request->changes, CP_PATH(NULL, "changes"), job, &call->arena, fault);
}

static void on_prepared(cp_call *call)
{
    if (call->job)
        cp_reply_to_submission(call);
    else
        cp_submit_job_start(call);
}

void cp_rerun_job_start(cp_call *call)
{
    cp_call_run(call, call->service->store.bulk, prepare, on_prepared);
}
