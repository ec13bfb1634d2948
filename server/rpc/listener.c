#include "server/rpc/listener.h"

#include "proto/base/text.h"
#include "server/rpc/exchange.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    /* Waits kept open for each method, so that a burst of calls is matched without delay. */
    WAITS_PER_METHOD = 8,
    /* How long calls have to end by themselves at a stop. */
    GRACE_SECONDS = 1,
    /* Pings find a client that has vanished while it watches a quiet job. */
    KEEPALIVE_MILLISECONDS = 60000,
};

struct cp_listener {
    cp_exchanges exchanges;
    cp_buffer address;
    pthread_t thread;
};

/* Runs until the server has shut down, which has the listener as its tag, and no exchange is left. */
static void *serve(void *argument)
{
    cp_listener *listener = argument;
    cp_exchanges *exchanges = &listener->exchanges;
    const cp_grpc *grpc = &exchanges->grpc;
    bool shut_down = false;
    while (!shut_down || exchanges->count > 0) {
        grpc_event event = grpc->grpc_completion_queue_next(exchanges->queue,
                                                            grpc->gpr_inf_future(GPR_CLOCK_MONOTONIC), NULL);
        if (event.tag == listener)
            shut_down = true;
        else
            cp_exchange_handle(event.tag, event.success != 0);
    }
    return NULL;
}

static void create_server(cp_exchanges *exchanges)
{
    const cp_grpc *grpc = &exchanges->grpc;
    grpc_arg settings[] = {
        /* Otherwise a second daemon would share the port unnoticed, and get half of the calls. */
        cp_grpc_setting(GRPC_ARG_ALLOW_REUSEPORT, 0),
        cp_grpc_setting(GRPC_ARG_MAX_RECEIVE_MESSAGE_LENGTH, CP_MAX_MESSAGE_BYTES),
        cp_grpc_setting(GRPC_ARG_KEEPALIVE_TIME_MS, KEEPALIVE_MILLISECONDS),
        cp_grpc_setting(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0),
    };
    exchanges->server = grpc->grpc_server_create(&(grpc_channel_args){CP_COUNT(settings), settings}, NULL);
    exchanges->queue = grpc->grpc_completion_queue_create_for_next(NULL);
    grpc->grpc_server_register_completion_queue(exchanges->server, exchanges->queue, NULL);
    for (int i = 0; i < CP_RPC_COUNT; i++)
        exchanges->methods[i] = grpc->grpc_server_register_method(
            exchanges->server, cp_rpcs[i].path, NULL, GRPC_SRM_PAYLOAD_READ_INITIAL_BYTE_BUFFER, 0);
}

/* gRPC would take a missing port as 443, and a port out of range modulo 65536. */
static bool check_address(const char *address, cp_fault *fault)
{
    const char *colon = strrchr(address, ':');
    uint64_t port = 0;
    return (colon && colon != address && cp_parse_whole(colon + 1, &port) && port <= UINT16_MAX) ||
           CP_INVALID_ARGUMENT(fault, "cannot listen on %s: the address must be HOST:PORT",
                               cp_quote(address).text);
}

static bool bind_port(cp_listener *listener, const char *address, cp_fault *fault)
{
    const cp_grpc *grpc = &listener->exchanges.grpc;
    grpc_server_credentials *credentials = grpc->grpc_insecure_server_credentials_create();
    int port = grpc->grpc_server_add_http2_port(listener->exchanges.server, address, credentials);
    grpc->grpc_server_credentials_release(credentials);
    if (port == 0)
        return CP_FAIL(
            fault, CP_CODE_FAILED_PRECONDITION,
            "cannot listen on %s: the port is in use or not allowed, or the host is not this machine",
            address);
    cp_buffer_format(&listener->address, "%.*s:%d", (int)(strrchr(address, ':') - address), address, port);
    return true;
}

static bool start(cp_listener *listener, cp_fault *fault)
{
    cp_exchanges *exchanges = &listener->exchanges;
    exchanges->grpc.grpc_server_start(exchanges->server);
    cp_exchange_await(exchanges, NULL);
    for (int i = 0; i < CP_RPC_COUNT * WAITS_PER_METHOD; i++)
        cp_exchange_await(exchanges, &cp_rpcs[i % CP_RPC_COUNT]);

    int status = pthread_create(&listener->thread, NULL, serve, listener);
    if (status == 0)
        return true;
    exchanges->grpc.grpc_server_shutdown_and_notify(exchanges->server, exchanges->queue, listener);
    serve(listener);
    return CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot start a thread: %s", strerror(status));
}

void cp_listener_close(cp_listener *listener)
{
    const cp_grpc *grpc = &listener->exchanges.grpc;
    grpc->grpc_server_destroy(listener->exchanges.server);
    grpc->grpc_completion_queue_shutdown(listener->exchanges.queue);
    grpc->grpc_completion_queue_destroy(listener->exchanges.queue);
    grpc->grpc_shutdown_blocking();
    cp_buffer_free(&listener->address);
    free(listener);
}

cp_listener *cp_listener_open(cp_service *service, const char *address, cp_fault *fault)
{
    cp_listener *listener = cp_must_alloc(1, sizeof *listener);
    if (!check_address(address, fault) || !cp_grpc_open(&listener->exchanges.grpc, fault)) {
        free(listener);
        return NULL;
    }
    listener->exchanges.service = service;
    create_server(&listener->exchanges);
    if (bind_port(listener, address, fault) && start(listener, fault))
        return listener;
    cp_listener_close(listener);
    return NULL;
}

const char *cp_listener_address(const cp_listener *listener)
{
    return listener->address.data;
}

void cp_listener_stop(cp_listener *listener)
{
    const cp_exchanges *exchanges = &listener->exchanges;
    exchanges->grpc.grpc_server_shutdown_and_notify(exchanges->server, exchanges->queue, listener);
    struct timespec deadline = {0};
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += GRACE_SECONDS;
    if (pthread_timedjoin_np(listener->thread, NULL, &deadline) != 0) {
        exchanges->grpc.grpc_server_cancel_all_calls(exchanges->server);
        pthread_join(listener->thread, NULL);
    }
}
