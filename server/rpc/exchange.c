#include "server/rpc/exchange.h"

#include "proto/base/text.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct rpc_exchange rpc_exchange;

/* The tag of a batch: what to do, on the listener's thread, when it completes. */
typedef struct completion {
    rpc_exchange *exchange;
    void (*handle)(rpc_exchange *exchange, bool success);
} completion;

/* The listener's thread receives, and the service's loop starts the batches that send. */
struct rpc_exchange {
    cp_exchanges *shared;
    const cp_rpc *rpc;
    /* Completions still to come, counting the last batch even before it starts. Changing it is also
     * what orders the two threads' use of the other members. */
    atomic_int pending;
    completion arrived, sent, finished, closed;

    grpc_call *call;
    grpc_call_details details;
    grpc_metadata_array headers;
    grpc_byte_buffer *request;
    cp_call *service_call; /* until it is released */
    int cancelled;

    bool answered; /* the reply's headers have gone */
    grpc_byte_buffer *message;
    grpc_byte_buffer *last_message;
    grpc_slice status_text;
};

/* ---- Sending ---- */

static void start_sending(rpc_exchange *exchange, grpc_op *ops, size_t count, completion *tag)
{
    if (!exchange->answered)
        ops[count++] = (grpc_op){.op = GRPC_OP_SEND_INITIAL_METADATA};
    exchange->answered = true;
    const cp_grpc *grpc = &exchange->shared->grpc;
    grpc_call *call = exchange->call;
    /* The batch may complete, and the exchange be freed, before gRPC has returned from starting it. */
    grpc->grpc_call_ref(call);
    atomic_fetch_add(&exchange->pending, tag == &exchange->finished ? 0 : 1);
    cp_grpc_start(grpc, call, ops, count, tag);
    grpc->grpc_call_unref(call);
}

static void send_message(void *context, cp_buffer message)
{
    rpc_exchange *exchange = context;
    exchange->message = cp_grpc_wrap(&exchange->shared->grpc, message);
    grpc_op ops[2] = {{.op = GRPC_OP_SEND_MESSAGE, .data.send_message.send_message = exchange->message}};
    start_sending(exchange, ops, 1, &exchange->sent);
}

static void finish(void *context, cp_buffer message, const cp_fault *fault)
{
    rpc_exchange *exchange = context;
    const cp_grpc *grpc = &exchange->shared->grpc;
    grpc_op ops[3] = {{.op = GRPC_OP_SEND_STATUS_FROM_SERVER}};
    size_t count = 1;
    if (fault) {
        exchange->status_text = grpc->grpc_slice_from_copied_string(fault->message);
        ops[0].data.send_status_from_server.status = (grpc_status_code)fault->code;
        ops[0].data.send_status_from_server.status_details = &exchange->status_text;
    } else {
        exchange->last_message = cp_grpc_wrap(grpc, message);
        ops[count++] =
            (grpc_op){.op = GRPC_OP_SEND_MESSAGE, .data.send_message.send_message = exchange->last_message};
    }
    start_sending(exchange, ops, count, &exchange->finished);
}

/* ---- Completions ---- */

static void on_sent(rpc_exchange *exchange, bool success)
{
    exchange->shared->grpc.grpc_byte_buffer_destroy(exchange->message);
    if (success && exchange->service_call)
        cp_call_ready(exchange->service_call);
}

/* The status has gone, or the client has. */
static void on_closed(rpc_exchange *exchange, bool success)
{
    (void)success;
    if (exchange->service_call)
        cp_call_release(exchange->service_call);
    exchange->service_call = NULL;
}

static bool take_request(rpc_exchange *exchange, cp_buffer *request, cp_fault *fault)
{
    grpc_slice method = exchange->details.method;
    if (!exchange->rpc)
        return CP_FAIL(fault, CP_CODE_UNIMPLEMENTED, "this server has no method %.*s",
                       (int)GRPC_SLICE_LENGTH(method), (const char *)GRPC_SLICE_START_PTR(method));
    if (!exchange->request || !cp_grpc_unwrap(&exchange->shared->grpc, exchange->request, request))
        return CP_INVALID_ARGUMENT(fault, "the call has no request that can be read");
    return true;
}

static void on_arrived(rpc_exchange *exchange, bool success)
{
    if (!success)
        return;
    cp_exchanges *shared = exchange->shared;
    cp_exchange_await(shared, exchange->rpc);

    atomic_fetch_add(&exchange->pending, 2);
    const grpc_op op = {.op = GRPC_OP_RECV_CLOSE_ON_SERVER,
                        .data.recv_close_on_server = {&exchange->cancelled}};
    cp_grpc_start(&shared->grpc, exchange->call, &op, 1, &exchange->closed);

    cp_buffer request = {0};
    cp_fault fault;
    if (take_request(exchange, &request, &fault))
        exchange->service_call =
            cp_service_call(shared->service, exchange->rpc, &(cp_caller){.access = CP_ACCESS_ADMIN}, request,
                            (cp_responder){send_message, finish, exchange});
    else
        finish(exchange, request, &fault);
}

static void free_exchange(rpc_exchange *exchange)
{
    const cp_grpc *grpc = &exchange->shared->grpc;
    grpc->grpc_byte_buffer_destroy(exchange->last_message);
    grpc->grpc_slice_unref(exchange->status_text);
    grpc->grpc_metadata_array_destroy(&exchange->headers);
    grpc->grpc_call_details_destroy(&exchange->details);
    if (exchange->call)
        grpc->grpc_call_unref(exchange->call);
    exchange->shared->count--;
    free(exchange);
}

void cp_exchange_handle(void *tag, bool success)
{
    const completion *done = tag;
    rpc_exchange *exchange = done->exchange;
    /* Only this thread frees an exchange, so it is safe to count the completion before handling it. */
    atomic_fetch_sub(&exchange->pending, 1);
    if (done->handle)
        done->handle(exchange, success);
    if (atomic_load(&exchange->pending) == 0)
        free_exchange(exchange);
}

void cp_exchange_await(cp_exchanges *exchanges, const cp_rpc *rpc)
{
    rpc_exchange *exchange = cp_must_alloc(1, sizeof *exchange);
    exchange->shared = exchanges;
    exchange->rpc = rpc;
    exchange->arrived = (completion){exchange, on_arrived};
    exchange->sent = (completion){exchange, on_sent};
    exchange->finished = (completion){exchange, NULL};
    exchange->closed = (completion){exchange, on_closed};
    atomic_init(&exchange->pending, 1);
    exchanges->count++;

    const cp_grpc *grpc = &exchanges->grpc;
    if (rpc)
        grpc->grpc_server_request_registered_call(exchanges->server, exchanges->methods[rpc - cp_rpcs],
                                                  &exchange->call, &exchange->details.deadline,
                                                  &exchange->headers, &exchange->request, exchanges->queue,
                                                  exchanges->queue, &exchange->arrived);
    else
        grpc->grpc_server_request_call(exchanges->server, &exchange->call, &exchange->details,
                                       &exchange->headers, exchanges->queue, exchanges->queue,
                                       &exchange->arrived);
}
