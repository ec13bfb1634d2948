#include "proto/base/text.h"
#include "server/jobs/model.h"
#include "server/service/methods.h"
#include "server/service/origin.h"

enum {
    MOST_OUTAGES = 1000
};

bool cp_simulate_outage_check(cp_call *call, cp_fault *fault)
{
    const pb_simulate_outage_request *request = call->request;
    if (request->n_outages > MOST_OUTAGES)
        return CP_FAIL_AT(fault, CP_PATH(NULL, "outages"), "there are too many, and the limit is %d",
                          MOST_OUTAGES);
    return cp_check_job_id(call, fault);
}

static bool number_outages(cp_call *call, const cp_numbered_problem *problem, cp_trial *trial,
                           cp_fault *fault)
{
    const pb_simulate_outage_request *request = call->request;
    const struct {
        cp_outage_kind kind;
        const char *noun;
        cp_names names;
    } kinds[] = {
        [PB_CASE(OUTAGE, FAILED_LINK_ID)] = {CP_OUTAGE_LINK, "link",
                                             cp_link_ids(problem->topology, &call->arena)},
        [PB_CASE(OUTAGE, FAILED_NODE_ID)] = {CP_OUTAGE_NODE, "node",
                                             cp_node_ids(problem->topology, &call->arena)},
        [PB_CASE(OUTAGE, FAILED_RISK_GROUP)] = {CP_OUTAGE_RISK_GROUP, "risk group", problem->risk_groups}};
    cp_outage *outages = cp_arena_alloc(&call->arena, request->n_outages, sizeof *outages);
    for (size_t i = 0; i < request->n_outages; i++) {
        const pb_outage *outage = request->outages[i];
        const cp_path path = {.field = "outages", .indexed = true, .index = i};
        if (outage->failed_case == PB_CASE(OUTAGE, FAILED__NOT_SET))
            return CP_FAIL_AT(fault, &path, "needs a link_id, a node_id or a risk_group");
        /* The three share their place. */
        const char *id = outage->link_id;
        outages[i] = (cp_outage){kinds[outage->failed_case].kind,
                                 cp_names_find(&kinds[outage->failed_case].names, id)};
        if (outages[i].index < 0)
            return CP_FAIL_AT(fault, &path, "the problem has no %s %s", kinds[outage->failed_case].noun,
                              cp_quote(id).text);
    }
    trial->outages = outages;
    trial->outage_count = (int)request->n_outages;
    return true;
}

static const bool *flag_built(const cp_origin *origin, cp_arena *arena)
{
    const pb_topology *topology = origin->problem->topology;
    const pb_design *design = origin->result->design;
    if (design)
        return cp_links_flag(topology, design->link_ids, design->n_link_ids, arena, NULL);
    return cp_links_flag_allowed(topology, arena);
}

static bool simulate(cp_call *call, cp_db *db, cp_fault *fault)
{
    cp_origin origin;
    if (!cp_origin_read(db, call->job_id, &origin, &call->arena, fault))
        return false;
    if (!origin.result)
        return CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION, "job %s ended with no result", origin.job->id);
    const cp_numbered_problem problem = cp_problem_from_message(origin.problem, &call->arena);
    cp_trial trial = {.built = flag_built(&origin, &call->arena)};
    if (!number_outages(call, &problem, &trial, fault))
        return false;

    const cp_options options = cp_checking_options(call);
    cp_aftermath aftermath;
    cp_error error;
    const cp_status status = cp_simulate(&problem.problem, &trial, &options, &aftermath, &error);
    const bool ok = cp_checking_ended(status, &error, aftermath.stop_reason, fault);
    if (ok)
        cp_message_pack(&cp_aftermath_to_message(&aftermath, &problem, &call->arena)->base, &call->reply);
    cp_aftermath_free(&aftermath);
    return ok;
}

void cp_simulate_outage_start(cp_call *call)
{
    cp_call_run(call, call->service->store.checks, simulate, cp_call_finish);
}
