/* A worker hands in an outcome. It is verified, and stored only if the worker still holds the job. */
#include "proto/path.h"
#include "server/jobs/audit.h"
#include "server/jobs/outcome.h"
#include "server/service/remote_calls.h"

typedef struct finishing {
    cp_hold hold;
    cp_outcome outcome;
    bool rejected;
    bool stored;
    bool interrupted; /* the worker is stopping, so the job goes back in the queue */
} finishing;

static bool check_finish(cp_call *call, cp_fault *fault)
{
    const pb_finish_request *request = call->request;
    const bool failed = request->state == PB_ENUM(JOB_STATE, FAILED);
    const bool has_error = request->error && request->error->code != PB_ENUM(ERROR_CODE, UNSPECIFIED);
    const bool coherent = failed ? has_error && !request->result
                                 : request->state == PB_ENUM(JOB_STATE, CANCELLED) ||
                                       (request->state == PB_ENUM(JOB_STATE, SUCCEEDED) && request->result);
    return cp_check_hold(request->hold, fault) &&
           (coherent ||
            CP_FAIL_AT(fault, CP_PATH(NULL, "state"), "must be final, with a result or an error to match"));
}

/* A result that is wrong fails its job, as it would if a solve here had given it. */
static bool verify(cp_call *call, cp_db *db, cp_fault *fault)
{
    finishing *state = call->state;
    pb_result *result = state->outcome.result;
    if (!result)
        return true;
    if (!cp_read_job(call, db, fault))
        return false;
    const pb_problem *problem = cp_db_read_problem(db, call->job->problem_id, &call->arena, fault);
    if (problem && cp_audit_result(result, problem, &call->service->stop_posted, &call->arena, fault))
        return true;
    if (fault->code != CP_CODE_INTERNAL && fault->code != CP_CODE_DATA_LOSS)
        return false;
    state->rejected = true;
    state->outcome = (cp_outcome){.state = PB_ENUM(JOB_STATE, FAILED)};
    cp_fault_set(&state->outcome.error, fault->code, "the result from worker %s was rejected: %s",
                 cp_quote(call->caller.name).text, fault->message);
    return true;
}

static bool store(cp_call *call, cp_db *db, cp_fault *fault)
{
    finishing *state = call->state;
    cp_hold stored;
    if (!cp_db_find_hold(db, state->hold.offer.text, &stored, fault))
        return false;
    state->stored = cp_hold_is(&stored, state->hold.holder.text);
    if (!state->stored)
        return true;
    if (!cp_read_job(call, db, fault))
        return false;
    state->interrupted = state->outcome.state == PB_ENUM(JOB_STATE, CANCELLED) && !stored.cancel_requested;
    if (!state->interrupted)
        return cp_db_end_job(db, call->job_id, &state->outcome, fault);
    pb_job_state next = PB_ENUM(JOB_STATE, QUEUED);
    return cp_db_save_progress(db, call->job_id, state->outcome.result, fault) &&
           cp_db_requeue_job(db, call->job_id, false, &next, fault);
}

static void on_stored(cp_call *call)
{
    cp_service *service = call->service;
    const finishing *state = call->state;
    if (!state->stored) {
        cp_instruct(call, cp_fleet_of_offer(&service->fleet, state->hold.offer.text) ? PB_ACTION(LEAVE)
                                                                                     : PB_ACTION(DONE));
        return;
    }
    if (state->interrupted) {
        cp_log_job(&service->log, CP_LOG_INFO, call->job->id, "queued again: worker %s is stopping",
                   cp_quote(call->caller.name).text);
    } else {
        cp_outcome_log(&service->log, state->rejected ? CP_LOG_ERROR : CP_LOG_INFO, call->job->id,
                       &state->outcome);
        cp_metrics_count_solve(&service->metrics, call->job, &state->outcome);
    }
    cp_forget_hold(service, &state->hold);
    cp_instruct(call, PB_ACTION(DONE));
}

static void on_verified(cp_call *call)
{
    cp_call_run(call, call->service->store.writer, store, on_stored);
}

/* If it was not stored, the worker tries again. */
static void on_finish(cp_call *call)
{
    const finishing *state = call->state;
    cp_remote_job *job = cp_fleet_of_offer(&call->service->fleet, state->hold.offer.text);
    if (job && cp_hold_is(&job->hold, state->hold.holder.text))
        job->finishing = false;
}

static void start_finish(cp_call *call)
{
    const pb_finish_request *request = call->request;
    const cp_log *log = &call->service->log;
    const cp_phrase worker = cp_quote(call->caller.name);
    cp_remote_job *job = cp_hear_from(call, request->hold);
    if (!job) {
        cp_log_write(log, CP_LOG_INFO, "ignored a late or repeated result from worker %s", worker.text);
        return;
    }
    if (job->finishing) {
        cp_call_fail(call, &(cp_fault){CP_CODE_UNAVAILABLE, "the result is still being verified"});
        return;
    }
    finishing *state = call->state = cp_arena_alloc(&call->arena, 1, sizeof *state);
    *state = (finishing){.hold = job->hold, .outcome = {.state = request->state, .result = request->result}};
    if (request->state == PB_ENUM(JOB_STATE, FAILED))
        cp_fault_set(&state->outcome.error, (cp_code)request->error->code, "%s", request->error->message);
    job->finishing = true;
    call->on_finish = on_finish;
    call->job_id = job->hold.job;
    cp_call_run(call, call->service->store.audits, verify, on_verified);
}

const cp_rpc cp_finish_rpc = {
    "/Finish",    CP_ACCESS_SUBMIT,     false, PB_WORKER_TYPE(finish_request), PB_WORKER_TYPE(instruction),
    check_finish, .start = start_finish};
