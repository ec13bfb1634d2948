/* Takes a request to the service and its replies back, handing all but small conversions to a converter. */
#include "server/http/front.h"

#include <stdlib.h>
#include <time.h>

enum {
    /* Up to this size, converting takes less time than handing over to another thread. */
    SMALL_BYTES = 4096,
    MIDDLING_BYTES = 512 << 10,
    /* Well within the minute after which proxies tend to drop a quiet response. */
    HEARTBEAT_MILLISECONDS = 15000,
};

int64_t cp_http_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void schedule(cp_http *http, int64_t due)
{
    if (due != 0 && due < http->next_due)
        http->next_due = due;
}

/* ---- On the service's loop ---- */

static void deliver(struct cp_http_delivery *delivery, cp_buffer message, const cp_fault *fault)
{
    delivery->message = message;
    if (fault)
        delivery->fault = *fault;
    cp_http_queue_post(&delivery->request->http->inbox, &delivery->task);
}

static void on_send(void *context, cp_buffer message)
{
    deliver(&((cp_web_request *)context)->update, message, NULL);
}

static void on_finish(void *context, cp_buffer message, const cp_fault *fault)
{
    deliver(&((cp_web_request *)context)->outcome, message, fault);
}

/* ---- On a converter, or on the polling thread if the message is small ---- */

static void decode(cp_web_request *request)
{
    if (request->codec->decode(request, &request->fault))
        request->next_rpc = request->rpc;
    cp_buffer_free(&request->body);
}

static void encode(cp_web_request *request)
{
    request->codec->encode(request, cp_buffer_bytes(&request->reply));
    cp_buffer_free(&request->reply);
}

static void run_conversion(void *context)
{
    cp_web_request *request = context;
    if (!atomic_load(&request->http->dropping))
        request->conversion(request);
    cp_http_queue_post(&request->http->inbox, &request->converted);
}

/* ---- On the polling thread ---- */

static void on_converted(void *context)
{
    cp_web_request *request = context;
    request->converting = false;
    cp_http_relay_advance(request);
}

static void on_delivered(void *context)
{
    struct cp_http_delivery *delivery = context;
    delivery->waiting = true;
    if (delivery == &delivery->request->outcome)
        delivery->request->calling = false;
    cp_http_relay_advance(delivery->request);
}

static void convert(cp_web_request *request, void (*conversion)(cp_web_request *), size_t size)
{
    if (size <= SMALL_BYTES) {
        conversion(request);
        return;
    }
    request->converting = true;
    request->conversion = conversion;
    cp_http_queue_post(&request->http->converters[size > MIDDLING_BYTES].queue, &request->convert);
}

static void release_call(cp_web_request *request)
{
    if (request->call)
        cp_call_release(request->call);
    request->call = NULL;
}

static void start_call(cp_web_request *request)
{
    request->rpc = request->next_rpc;
    request->next_rpc = NULL;
    request->calling = true;
    request->call =
        cp_service_call(request->http->service, request->rpc, &request->caller,
                        cp_buffer_take(&request->message), (cp_responder){on_send, on_finish, request});
}

static void take(cp_web_request *request, struct cp_http_delivery *delivery)
{
    delivery->waiting = false;
    request->owes_ready = delivery == &request->update;
    if (!request->owes_ready)
        release_call(request);
    if (delivery->fault.code != CP_CODE_OK) {
        request->fault = delivery->fault;
        return;
    }
    request->reply = cp_buffer_take(&delivery->message);
    convert(request, encode, request->reply.size);
}

static void conclude(cp_web_request *request)
{
    const cp_fault *fault = request->fault.code != CP_CODE_OK ? &request->fault : NULL;
    if (request->streams)
        request->codec->end(request, fault);
    else if (fault)
        cp_http_fail(request, fault);
    request->complete = true;
}

/* Returns false if the request has to wait. */
static bool step(cp_web_request *request)
{
    bool failed = request->fault.code != CP_CODE_OK;
    if (!failed && request->deadline != 0 && cp_http_now() >= request->deadline)
        cp_fault_set(&request->fault, CP_CODE_DEADLINE_EXCEEDED, "the time in Connect-Timeout-Ms has passed");
    else if (!failed && request->next_rpc)
        start_call(request);
    else if (failed || !request->call)
        conclude(request);
    else if (request->update.waiting)
        take(request, &request->update);
    else if (request->outcome.waiting)
        take(request, &request->outcome);
    else
        return false;
    return true;
}

/* The next message is asked for only when the last has gone, so that a slow reader skips to the latest. */
static void feed_stream(cp_web_request *request)
{
    if (request->sending.size > 0)
        return;
    if (request->out.size > 0) {
        request->sending = cp_buffer_take(&request->out);
    } else if (request->owes_ready && request->call) {
        request->owes_ready = false;
        cp_call_ready(request->call);
    }
}

static void free_request(cp_web_request *request)
{
    LIST_REMOVE(request, link);
    request->http->body_bytes -= request->body_bytes;
    cp_buffer *buffers[] = {
        &request->body,    &request->message,        &request->reply,          &request->out,
        &request->sending, &request->update.message, &request->outcome.message};
    for (size_t i = 0; i < CP_COUNT(buffers); i++)
        cp_buffer_free(buffers[i]);
    cp_arena_clear(&request->arena);
    free(request);
}

void cp_http_relay_advance(cp_web_request *request)
{
    while (!request->gone && !request->complete && !request->converting && step(request))
        continue;
    if (request->gone || request->complete)
        release_call(request);
    if (request->converting)
        return;
    if (!request->connection) {
        if (!request->calling)
            free_request(request);
        return;
    }
    if (request->streams)
        feed_stream(request);
    if (request->complete || request->sending.size > 0 || (request->streams && !request->responded))
        cp_http_wake(request);
}

void cp_http_relay_start(cp_web_request *request)
{
    request->convert = (cp_http_task){.run = run_conversion, .context = request};
    request->converted = (cp_http_task){.run = on_converted, .context = request};
    request->update.request = request->outcome.request = request;
    request->update.task = (cp_http_task){.run = on_delivered, .context = &request->update};
    request->outcome.task = (cp_http_task){.run = on_delivered, .context = &request->outcome};
    request->heartbeat = request->codec->heartbeat;
    if (request->heartbeat)
        request->heartbeat_due = cp_http_now() + HEARTBEAT_MILLISECONDS;
    schedule(request->http, request->heartbeat_due);
    schedule(request->http, request->deadline);
    convert(request, decode, request->body.size);
    cp_http_relay_advance(request);
}

void cp_http_relay_tick(cp_http *http)
{
    int64_t now = cp_http_now();
    if (now < http->next_due)
        return;
    http->next_due = INT64_MAX;
    for (cp_web_request *request = LIST_FIRST(&http->requests); request; request = LIST_NEXT(request, link)) {
        if (!request->received || request->gone || request->complete)
            continue;
        /* A second early will do, so that many streams share one pass. */
        if (request->heartbeat && request->heartbeat_due <= now + 1000) {
            request->heartbeat_due = now + HEARTBEAT_MILLISECONDS;
            if (request->sending.size == 0)
                cp_buffer_add_text(&request->sending, request->heartbeat);
        }
        schedule(http, request->heartbeat_due);
        if (request->deadline > now)
            schedule(http, request->deadline);
        cp_http_relay_advance(request);
    }
}
