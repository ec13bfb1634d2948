/* Tells the NATS front how many jobs are waiting, and takes back the jobs of workers that have gone silent.
 *
 * A dead worker's job normally returns when JetStream delivers its offer again. This is for when that cannot
 * happen: no other worker is free to take it, or NATS has lost the offer. */
#include "server/service/remote_calls.h"

typedef struct tending {
    size_t loss_count;
    cp_loss *losses;
    cp_load load;
} tending;

/* A job that is being cancelled has nothing more to wait for, whether or not NATS is up. */
static bool is_lost(const cp_fleet *fleet, const cp_remote_job *job, uint64_t now)
{
    const double wait = fleet->config.ack_wait;
    return cp_fleet_silence(fleet, job, now) > 2 * wait ||
           (job->hold.cancel_requested && !job->finishing && (double)(now - job->heard) / 1000 > wait);
}

static bool tend(cp_call *call, cp_db *db, cp_fault *fault)
{
    tending *state = call->state;
    for (size_t i = 0; i < state->loss_count; i++)
        if (!cp_take_back(db, &state->losses[i], &call->arena, fault))
            return false;
    return cp_db_get_load(db, &state->load, fault);
}

static void on_tended(cp_call *call)
{
    const tending *state = call->state;
    for (size_t i = 0; i < state->loss_count; i++)
        cp_announce_loss(call->service, &state->losses[i]);
    pb_tend_response *response = PB_WORKER_NEW(&call->arena, tend_response);
    response->queued_job_count = (uint64_t)state->load.queued;
    cp_call_reply(call, &response->base);
}

static void start_tend(cp_call *call)
{
    const pb_tend_request *request = call->request;
    cp_service *service = call->service;
    cp_fleet *fleet = &service->fleet;
    const uint64_t now = uv_now(&service->loop);
    if (!request->connected || !fleet->connected)
        fleet->last_cut_off = now;
    fleet->connected = request->connected;

    tending *state = call->state = cp_arena_alloc(&call->arena, 1, sizeof *state);
    for (const cp_remote_job *job = LIST_FIRST(&fleet->jobs); job; job = LIST_NEXT(job, link)) {
        if (is_lost(fleet, job, now)) {
            state->losses = cp_arena_grow(&call->arena, state->losses, state->loss_count, sizeof(cp_loss));
            state->losses[state->loss_count++] = (cp_loss){.hold = job->hold};
        }
    }
    cp_call_run(call, state->loss_count > 0 ? service->store.writer : service->store.polls, tend, on_tended);
}

const cp_rpc cp_tend_rpc = {"/Tend",
                            CP_ACCESS_ADMIN,
                            false,
                            PB_WORKER_TYPE(tend_request),
                            PB_WORKER_TYPE(tend_response),
                            .start = start_tend};
