/* What the calls from remote workers share, and the two small ones. */
#include "server/service/remote_calls.h"

#include "proto/path.h"

#include <math.h>
#include <string.h>

bool cp_check_hold(const pb_hold *hold, cp_fault *fault)
{
    return (hold && strlen(hold->offer_id) == CP_RANDOM_ID_LENGTH &&
            strlen(hold->holder_id) == CP_RANDOM_ID_LENGTH) ||
           CP_FAIL_AT(fault, CP_PATH(NULL, "hold"), "needs two ids of %d bytes", CP_RANDOM_ID_LENGTH);
}

void cp_instruct(cp_call *call, pb_action action)
{
    pb_instruction *instruction = PB_WORKER_NEW(&call->arena, instruction);
    instruction->action = action;
    cp_call_reply(call, &instruction->base);
}

cp_remote_job *cp_hear_from(cp_call *call, const pb_hold *hold)
{
    cp_remote_job *job = cp_fleet_of_offer(&call->service->fleet, hold->offer_id);
    if (job && cp_hold_is(&job->hold, hold->holder_id)) {
        job->heard = uv_now(&call->service->loop);
        return job;
    }
    cp_instruct(call, job ? PB_ACTION(LEAVE) : PB_ACTION(DONE));
    return NULL;
}

void cp_forget_hold(cp_service *service, const cp_hold *hold)
{
    cp_remote_job *job = cp_fleet_of_offer(&service->fleet, hold->offer.text);
    if (job && cp_hold_is(&job->hold, hold->holder.text))
        cp_fleet_remove(&service->fleet, job);
    cp_watchers_notify(service->watchers, hold->job);
    cp_service_admit(service, hold->job);
}

bool cp_take_back(cp_db *db, cp_loss *loss, cp_arena *arena, cp_fault *fault)
{
    cp_hold stored;
    if (!cp_db_find_hold(db, loss->hold.offer.text, &stored, fault))
        return false;
    if (!cp_hold_is(&stored, loss->hold.holder.text))
        return true;
    loss->job = cp_db_get_job(db, stored.job, arena, fault);
    return loss->job && cp_db_requeue_job(db, stored.job, true, &loss->state, fault);
}

void cp_announce_loss(cp_service *service, const cp_loss *loss)
{
    if (!loss->job)
        return;
    const char *fate =
        loss->state == PB_ENUM(JOB_STATE, CANCELLED) ? "cancelled" : "failed, as this keeps happening";
    cp_log_job(&service->log, CP_LOG_WARNING, loss->job->id, "lost its worker %s: %s",
               cp_quote(loss->job->worker).text,
               loss->state == PB_ENUM(JOB_STATE, QUEUED) ? "queued again" : fate);
    service->metrics.lost_attempts++;
    if (loss->state != PB_ENUM(JOB_STATE, QUEUED))
        cp_metrics_count_solve(&service->metrics, loss->job, &(cp_outcome){.state = loss->state});
    cp_forget_hold(service, &loss->hold);
}

/* ---- Hello: the front has checked the version by now ---- */

static void start_hello(cp_call *call)
{
    cp_log_write(&call->service->log, CP_LOG_INFO, "worker %s is here", cp_quote(call->caller.name).text);
    cp_instruct(call, PB_ACTION(DONE));
}

const cp_rpc cp_hello_rpc = {"/Hello",
                             CP_ACCESS_SUBMIT,
                             false,
                             &google__protobuf__empty__descriptor,
                             PB_WORKER_TYPE(instruction),
                             .start = start_hello};

/* ---- Report ---- */

static bool check_report(cp_call *call, cp_fault *fault)
{
    const pb_report_request *request = call->request;
    const pb_progress *progress = request->progress;
    if (progress && !isfinite(progress->seconds + progress->lower_bound + progress->best_cost))
        return CP_FAIL_AT(fault, CP_PATH(NULL, "progress"), "must be finite");
    return cp_check_hold(request->hold, fault);
}

static void start_report(cp_call *call)
{
    const pb_report_request *request = call->request;
    cp_remote_job *job = cp_hear_from(call, request->hold);
    if (!job)
        return;
    const bool cancelled = job->hold.cancel_requested;
    if (request->progress && request->progress->seconds > job->progress.seconds) {
        job->progress = *request->progress;
        job->progress.n_history = 0;
        job->progress.history = NULL;
        cp_history_add(&job->history, &job->progress);
        cp_watchers_notify(call->service->watchers, job->hold.job);
    }
    cp_instruct(call, cancelled ? PB_ACTION(STOP) : PB_ACTION(SOLVE));
}

const cp_rpc cp_report_rpc = {
    "/Report",    CP_ACCESS_SUBMIT,     false, PB_WORKER_TYPE(report_request), PB_WORKER_TYPE(instruction),
    check_report, .start = start_report};
