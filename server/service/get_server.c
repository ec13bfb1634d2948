/* The server's state, as a message and as metrics. */
#include "server/service/methods.h"

static bool read_load(cp_call *call, cp_db *db, cp_fault *fault)
{
    call->state = cp_arena_alloc(&call->arena, 1, sizeof(cp_load));
    return cp_db_get_load(db, call->state, fault);
}

static void reply_with_server(cp_call *call)
{
    static const pb_role roles[] = {[CP_ACCESS_READ_ONLY] = PB_ENUM(ROLE, READ_ONLY),
                                    [CP_ACCESS_SUBMIT] = PB_ENUM(ROLE, SUBMIT),
                                    [CP_ACCESS_ADMIN] = PB_ENUM(ROLE, ADMIN)};
    const cp_load *load = call->state;
    pb_server *server = PB_NEW(&call->arena, server);
    server->version = cp_arena_text(&call->arena, CUTPLAN_VERSION);
    server->caller_name = call->caller.name;
    server->caller_role = roles[call->caller.access];
    server->queued_job_count = (uint64_t)load->queued;
    server->running_job_count = (uint32_t)load->running;
    server->worker_count = (uint32_t)call->service->workers;
    cp_call_reply(call, &server->base);
}

void cp_get_server_start(cp_call *call)
{
    cp_call_run(call, call->service->store.polls, read_load, reply_with_server);
}

static void reply_with_metrics(cp_call *call)
{
    const cp_service *service = call->service;
    const cp_gauges gauges = {.load = *(const cp_load *)call->state,
                              .workers = service->workers,
                              .busy_workers = cp_runner_busy_count(service->runner),
                              .fleet = &service->fleet,
                              .watches = cp_watchers_count(service->watchers)};
    cp_metrics_write(&service->metrics, &gauges, &call->reply);
    cp_call_finish(call);
}

static void start_metrics(cp_call *call)
{
    cp_call_run(call, call->service->store.polls, read_load, reply_with_metrics);
}

const cp_rpc cp_metrics_rpc = {.path = "/metrics",
                               .access = CP_ACCESS_READ_ONLY,
                               .request = &google__protobuf__empty__descriptor,
                               .start = start_metrics};
