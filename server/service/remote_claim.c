/* A worker has been delivered an offer, and asks for a job to go with it. */
#include "server/service/remote_calls.h"

#include <stdio.h>

typedef struct claim {
    cp_hold hold;
    bool is_new;  /* and not a retry */
    cp_loss loss; /* of the job that the offer had before */
} claim;

static bool check_claim(cp_call *call, cp_fault *fault)
{
    const pb_claim_request *request = call->request;
    return cp_check_hold(request->hold, fault);
}

static bool store(cp_call *call, cp_db *db, cp_fault *fault)
{
    const pb_hold *asked = ((const pb_claim_request *)call->request)->hold;
    claim *state = call->state;
    if (!cp_db_find_hold(db, asked->offer_id, &state->hold, fault))
        return false;
    if (cp_hold_is(&state->hold, asked->holder_id))
        return true;
    state->loss.hold = state->hold;
    if (state->hold.job != 0 && !cp_take_back(db, &state->loss, &call->arena, fault))
        return false;
    state->is_new = true;
    snprintf(state->hold.offer.text, sizeof state->hold.offer.text, "%s", asked->offer_id);
    snprintf(state->hold.holder.text, sizeof state->hold.holder.text, "%s", asked->holder_id);
    return cp_db_claim_for_worker(db, &state->hold, call->caller.name, fault);
}

static bool encode_job(cp_call *call, cp_db *db, cp_fault *fault)
{
    cp_buffer problem = {0}, start = {0};
    const bool ok = cp_read_job(call, db, fault) &&
                    cp_db_get_inputs(db, call->job_id, call->job, &problem, &start, fault);
    if (ok) {
        pb_instruction *instruction = PB_WORKER_NEW(&call->arena, instruction);
        instruction->action = PB_ACTION(SOLVE);
        instruction->job_id = call->job->id;
        instruction->options = call->job->options;
        instruction->problem = (ProtobufCBinaryData){problem.size, (uint8_t *)problem.data};
        instruction->start = (ProtobufCBinaryData){start.size, (uint8_t *)start.data};
        cp_message_pack(&instruction->base, &call->reply);
    }
    cp_buffer_free(&problem);
    cp_buffer_free(&start);
    return ok;
}

static void on_stored(cp_call *call)
{
    cp_service *service = call->service;
    const claim *state = call->state;
    cp_announce_loss(service, &state->loss);
    call->job_id = state->hold.job;
    if (call->job_id == 0) {
        cp_instruct(call, PB_ACTION(DONE));
        return;
    }
    cp_fleet_add(&service->fleet, &state->hold, uv_now(&service->loop));
    if (state->is_new) {
        cp_log_job(&service->log, CP_LOG_INFO, cp_job_id_text(call->job_id).text, "started on worker %s",
                   cp_quote(call->caller.name).text);
        cp_watchers_notify(service->watchers, call->job_id);
        cp_service_offer(service);
    }
    cp_call_run(call, service->store.bulk, encode_job, cp_call_finish);
}

/* After an outage JetStream delivers offers again whose workers are alive and well. Those keep their jobs. */
static void start_claim(cp_call *call)
{
    const pb_hold *asked = ((const pb_claim_request *)call->request)->hold;
    const cp_fleet *fleet = &call->service->fleet;
    const cp_remote_job *held = cp_fleet_of_offer(fleet, asked->offer_id);
    if (held && !cp_hold_is(&held->hold, asked->holder_id) &&
        cp_fleet_silence(fleet, held, uv_now(&call->service->loop)) < fleet->config.ack_wait / 2) {
        cp_instruct(call, PB_ACTION(LEAVE));
        return;
    }
    call->state = cp_arena_alloc(&call->arena, 1, sizeof(claim));
    cp_call_run(call, call->service->store.writer, store, on_stored);
}

const cp_rpc cp_claim_rpc = {
    "/Claim",    CP_ACCESS_SUBMIT,    false, PB_WORKER_TYPE(claim_request), PB_WORKER_TYPE(instruction),
    check_claim, .start = start_claim};
