#include "proto/base/text.h"
#include "proto/validate.h"
#include "server/jobs/model.h"
#include "server/service/methods.h"

enum {
    DEFAULT_LIMIT = 10,
    MOST_LIMIT = 100,
    TIME_LIMIT = 60
};

bool cp_check_design_check(cp_call *call, cp_fault *fault)
{
    const pb_check_design_request *request = call->request;
    return request->subject_case != PB_CASE(CHECK_DESIGN_REQUEST, SUBJECT__NOT_SET) ||
           CP_FAIL_AT(fault, CP_PATH(NULL, "problem"), "is required, unless there is a problem_id");
}

static pb_problem *read_subject(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_check_design_request *request = call->request;
    if (request->subject_case == PB_CASE(CHECK_DESIGN_REQUEST, SUBJECT_PROBLEM))
        return request->problem;
    return cp_db_read_problem(db, request->problem_id, &call->arena, fault);
}

static const bool *flag_links(cp_call *call, const pb_topology *topology, cp_fault *fault)
{
    const pb_check_design_request *request = call->request;
    size_t unknown = 0;
    const bool *built =
        cp_links_flag(topology, request->link_ids, request->n_link_ids, &call->arena, &unknown);
    if (unknown == request->n_link_ids)
        return built;
    cp_path_fault(fault, &(cp_path){.field = "link_ids", .indexed = true, .index = unknown},
                  "the problem has no link %s", cp_quote(request->link_ids[unknown]).text);
    return NULL;
}

cp_options cp_checking_options(const cp_call *call)
{
    return (cp_options){.time_limit = TIME_LIMIT, .stop = &call->service->stop_posted};
}

bool cp_checking_ended(cp_status status, const cp_error *error, cp_stop_reason reason, cp_fault *fault)
{
    if (status != CP_OK)
        return CP_FAIL(fault, cp_code_of_status(status), "the check failed: %s", error->message);
    if (reason == CP_STOP_CANCELLED)
        return CP_FAIL(fault, CP_CODE_UNAVAILABLE, "the server is stopping");
    return reason == CP_STOP_FINISHED ||
           CP_FAIL(fault, CP_CODE_DEADLINE_EXCEEDED, "the check took more than %d s", TIME_LIMIT);
}

static bool run_check(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_check_design_request *request = call->request;
    pb_problem *message = read_subject(call, db, fault);
    if (message && request->failure_model)
        message->failure_model = request->failure_model;
    if (!message || !cp_validate_problem(message, CP_PATH(NULL, "problem"), fault))
        return false;
    const bool *built = flag_links(call, message->topology, fault);
    if (!built)
        return false;

    const cp_numbered_problem problem = cp_problem_from_message(message, &call->arena);
    const cp_options options = cp_checking_options(call);
    const uint32_t limit = request->limit == 0 ? DEFAULT_LIMIT : request->limit;
    cp_findings findings;
    cp_error error;
    const cp_status status = cp_check(&problem.problem, built, limit < MOST_LIMIT ? (int)limit : MOST_LIMIT,
                                      &options, &findings, &error);
    const bool ok = cp_checking_ended(status, &error, findings.stop_reason, fault);
    if (ok)
        cp_message_pack(&cp_findings_to_message(&findings, &problem, &call->arena)->base, &call->reply);
    cp_findings_free(&findings);
    return ok;
}

void cp_check_design_start(cp_call *call)
{
    cp_call_run(call, call->service->store.checks, run_check, cp_call_finish);
}
