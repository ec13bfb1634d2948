#include "server/service/call.h"

#include "proto/wire.h"
#include "server/jobs/give_way.h"

#include <stdlib.h>

/* A request up to this size takes less time to decode and check than to hand to another thread. */
enum {
    SMALL_REQUEST_BYTES = 4096
};

static void free_if_done(cp_call *call)
{
    if (!call->finished || !call->released)
        return;
    cp_service *service = call->service;
    cp_buffer_free(&call->request_bytes);
    cp_buffer_free(&call->reply);
    cp_arena_clear(&call->arena);
    free(call);
    service->call_count--;
    cp_service_settle(service);
}

static void finish(cp_call *call, cp_buffer message, const cp_fault *fault)
{
    if (call->on_finish)
        call->on_finish(call);
    call->finished = true;
    cp_metrics *metrics = &call->service->metrics;
    cp_metrics_count_call(metrics, call->rpc, fault ? fault->code : CP_CODE_OK);
    cp_metrics_time_call(metrics, call->rpc, (double)(uv_hrtime() - call->began) / 1e9);
    call->responder.finish(call->responder.context, message, fault);
    free_if_done(call);
}

void cp_call_finish(cp_call *call)
{
    finish(call, cp_buffer_take(&call->reply), NULL);
}

void cp_call_reply(cp_call *call, const pb_message *message)
{
    cp_message_pack(message, &call->reply);
    cp_call_finish(call);
}

void cp_call_fail(cp_call *call, const cp_fault *fault)
{
    finish(call, (cp_buffer){0}, fault);
}

void cp_call_refuse_as_stopping(cp_call *call)
{
    cp_call_fail(call, &(cp_fault){CP_CODE_UNAVAILABLE, "the server is stopping"});
}

void cp_call_send(cp_call *call, const pb_message *message)
{
    cp_buffer bytes = {0};
    cp_message_pack(message, &bytes);
    call->sending = true;
    call->responder.send(call->responder.context, bytes);
}

static bool run_step(void *context, cp_db *db, cp_fault *fault)
{
    cp_call *call = context;
    return call->step(call, db, fault);
}

/* The codes that tell of trouble with the database, and not with a request. */
static bool concerns_operator(cp_code code)
{
    return code == CP_CODE_INTERNAL || code == CP_CODE_DATA_LOSS || code == CP_CODE_UNAVAILABLE ||
           code == CP_CODE_RESOURCE_EXHAUSTED;
}

static void on_step_done(void *context)
{
    cp_call *call = context;
    if (call->task.ok) {
        call->then(call);
        return;
    }
    if (concerns_operator(call->task.fault.code))
        cp_log_write(&call->service->log, CP_LOG_ERROR, "%s: %s", call->rpc->path, call->task.fault.message);
    cp_call_fail(call, &call->task.fault);
}

void cp_call_run(cp_call *call, cp_lane *lane, cp_step *step, void (*then)(cp_call *call))
{
    call->step = step;
    call->then = then;
    call->task.run = run_step;
    call->task.done = (cp_letter){.deliver = on_step_done, .context = call};
    cp_lane_add(lane, &call->task);
}

static bool decode(cp_call *call, cp_db *db, cp_fault *fault)
{
    (void)db;
    call->request =
        cp_wire_decode(&call->arena, call->rpc->request, cp_buffer_bytes(&call->request_bytes), fault);
    cp_buffer_free(&call->request_bytes);
    return call->request && (!call->rpc->check || call->rpc->check(call, fault));
}

static void refuse_for_role(cp_call *call)
{
    cp_fault fault;
    cp_fault_set(&fault, CP_CODE_PERMISSION_DENIED, "%s needs the %s role", cp_rpc_name(call->rpc),
                 call->rpc->access == CP_ACCESS_ADMIN ? "admin" : "submit");
    cp_call_fail(call, &fault);
}

static void on_begin(void *context)
{
    cp_call *call = context;
    cp_fault fault;
    call->service->call_count++;
    if (call->service->stopping)
        cp_call_refuse_as_stopping(call);
    else if (call->caller.access < call->rpc->access)
        refuse_for_role(call);
    else if (call->request_bytes.size > SMALL_REQUEST_BYTES)
        cp_call_run(call, call->service->store.bulk, decode, call->rpc->start);
    else if (decode(call, NULL, &fault))
        call->rpc->start(call);
    else
        cp_call_fail(call, &fault);
}

static void tell_stream(cp_call *call)
{
    if (call->finished)
        free_if_done(call);
    else if (call->on_front_change)
        call->on_front_change(call);
}

static void on_ready(void *context)
{
    cp_call *call = context;
    call->sending = false;
    tell_stream(call);
}

static void on_release(void *context)
{
    cp_call *call = context;
    call->released = true;
    tell_stream(call);
}

cp_call *cp_service_call(cp_service *service, const cp_rpc *rpc, const cp_caller *caller, cp_buffer request,
                         cp_responder responder)
{
    cp_call *call = cp_must_alloc(1, sizeof *call);
    call->service = service;
    call->rpc = rpc;
    call->caller = *caller;
    call->responder = responder;
    call->began = uv_hrtime();
    call->request_bytes = request;
    call->begin = (cp_letter){.deliver = on_begin, .context = call};
    call->ready = (cp_letter){.deliver = on_ready, .context = call};
    call->release = (cp_letter){.deliver = on_release, .context = call};
    cp_give_way_note_call();
    cp_mailbox_post(&service->mailbox, &call->begin);
    return call;
}

void cp_call_ready(cp_call *call)
{
    cp_mailbox_post(&call->service->mailbox, &call->ready);
}

void cp_call_release(cp_call *call)
{
    cp_mailbox_post(&call->service->mailbox, &call->release);
}
