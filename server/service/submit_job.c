#include "proto/base/text.h"
#include "proto/validate.h"
#include "server/jobs/model.h"
#include "server/service/methods.h"

typedef struct submission {
    cp_packed_problem problem;
    bool is_new; /* and not a retry */
} submission;

static bool check_method(const pb_submit_job_request *request, cp_fault *fault)
{
    cp_failure_model model = cp_model_from_message(request->problem->failure_model);
    cp_error error = {""};
    return cp_method_serves(cp_options_from_message(request->options).method, &model, &error) ||
           CP_FAIL_AT(fault, CP_PATH(CP_PATH(NULL, "options"), "method"), "%s", error.message);
}

bool cp_submit_job_check(cp_call *call, cp_fault *fault)
{
    pb_submit_job_request *request = call->request;
    if (!cp_validate_submission(request, &call->arena, fault) || !check_method(request, fault))
        return false;
    submission *state = cp_arena_alloc(&call->arena, 1, sizeof *state);
    state->problem = cp_problem_pack(request->problem, &call->arena);
    call->state = state;
    return true;
}

static bool store(cp_call *call, cp_db *db, cp_fault *fault)
{
    submission *state = call->state;
    return cp_db_add_job(db, call->request, &state->problem, &call->job_id, &state->is_new, fault) &&
           cp_read_job(call, db, fault);
}

static void on_stored(cp_call *call)
{
    const submission *state = call->state;
    if (state->is_new) {
        const pb_problem *problem = state->problem.message;
        cp_log_write(&call->service->log, CP_LOG_INFO, "job %s queued: problem %s, %zu nodes, %zu links",
                     call->job->id, cp_quote(problem->name).text, problem->topology->n_nodes,
                     problem->topology->n_links);
    }
    if (call->job->state == PB_ENUM(JOB_STATE, QUEUED))
        cp_runner_admit(call->service->runner, call->job_id);
    cp_reply_with_job(call, PB_ENUM(JOB_VIEW, BASIC));
}

void cp_submit_job_start(cp_call *call)
{
    cp_call_run(call, call->service->store.writer, store, on_stored);
}
