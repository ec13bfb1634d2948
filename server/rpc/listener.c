#include "server/rpc/listener.h"

#include "server/rpc/address.h"
#include "server/rpc/standard_exchange.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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
    const cp_listener_config *config;
    cp_buffer *addresses;
    void **standard_methods; /* gRPC's handles for cp_standard_methods */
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
            ((cp_tag *)event.tag)->handle(event.tag, event.success != 0);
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
        exchanges->methods[i] = grpc->grpc_server_register_method(exchanges->server, cp_rpcs[i].path, NULL,
                                                                  GRPC_SRM_PAYLOAD_NONE, 0);
}

static void register_standard_methods(cp_listener *listener)
{
    const cp_exchanges *exchanges = &listener->exchanges;
    listener->standard_methods = cp_must_alloc(cp_standard_method_count, sizeof(void *));
    for (size_t i = 0; i < cp_standard_method_count; i++)
        listener->standard_methods[i] = exchanges->grpc.grpc_server_register_method(
            exchanges->server, cp_standard_methods[i].path, NULL, GRPC_SRM_PAYLOAD_NONE, 0);
}

static int add_port(const cp_exchanges *exchanges, const char *address, const cp_tls *tls)
{
    const cp_grpc *grpc = &exchanges->grpc;
    grpc_ssl_pem_key_cert_pair identity = {tls->key, tls->certificate};
    grpc_ssl_client_certificate_request_type clients =
        tls->authority ? GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY
                       : GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE;
    grpc_server_credentials *credentials =
        tls->certificate
            ? grpc->grpc_ssl_server_credentials_create_ex(tls->authority, &identity, 1, clients, NULL)
            : grpc->grpc_insecure_server_credentials_create();
    int port = grpc->grpc_server_add_http2_port(exchanges->server, address, credentials);
    grpc->grpc_server_credentials_release(credentials);
    return port;
}

static bool bind_port(const cp_listener *listener, const char *address, cp_buffer *bound, cp_fault *fault)
{
    int port = add_port(&listener->exchanges, address, &listener->config->tls);
    cp_buffer_format(bound, "%.*s:%d", (int)(strrchr(address, ':') - address), address, port);
    return port != 0 ||
           CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                   "cannot listen on %s: the port is in use or not allowed, or the host is not this machine",
                   address);
}

static bool bind_socket(const cp_listener *listener, const char *address, cp_buffer *bound, cp_fault *fault)
{
    /* gRPC replaces any socket that it finds, even a live one. */
    if (!cp_socket_path_is_free(cp_address_path(address), fault))
        return false;
    /* Mode 0660 from the start: a chmod afterwards would leave a moment in which others could connect. */
    mode_t mask = umask(S_IXUSR | S_IXGRP | S_IRWXO);
    int port = add_port(&listener->exchanges, address, &(cp_tls){0});
    umask(mask);
    cp_buffer_add_text(bound, address);
    return port != 0 || CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                                "cannot listen on %s: the folder is missing or cannot be written", address);
}

static bool bind_all(cp_listener *listener, cp_fault *fault)
{
    for (size_t i = 0; i < listener->config->address_count; i++) {
        const char *address = listener->config->addresses[i];
        if (!(cp_address_path(address) ? bind_socket : bind_port)(listener, address, &listener->addresses[i],
                                                                  fault))
            return false;
    }
    return true;
}

/* For a listener with no thread. gRPC lets go of the ports that it has bound only at a shutdown. */
static void abandon(cp_listener *listener)
{
    cp_exchanges *exchanges = &listener->exchanges;
    exchanges->grpc.grpc_server_shutdown_and_notify(exchanges->server, exchanges->queue, listener);
    serve(listener);
    cp_listener_close(listener);
}

static bool start(cp_listener *listener, cp_fault *fault)
{
    cp_exchanges *exchanges = &listener->exchanges;
    exchanges->grpc.grpc_server_start(exchanges->server);
    cp_exchange_await(exchanges, NULL);
    for (int i = 0; i < CP_RPC_COUNT * WAITS_PER_METHOD; i++)
        cp_exchange_await(exchanges, &cp_rpcs[i % CP_RPC_COUNT]);
    for (size_t i = 0; i < cp_standard_method_count; i++)
        for (int wait = 0; wait < WAITS_PER_METHOD; wait++)
            cp_standard_exchange_await(exchanges, &cp_standard_methods[i], listener->standard_methods[i]);

    int status = pthread_create(&listener->thread, NULL, serve, listener);
    return status == 0 ||
           CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot start a thread: %s", strerror(status));
}

void cp_listener_close(cp_listener *listener)
{
    const cp_grpc *grpc = &listener->exchanges.grpc;
    grpc->grpc_server_destroy(listener->exchanges.server);
    grpc->grpc_completion_queue_shutdown(listener->exchanges.queue);
    grpc->grpc_completion_queue_destroy(listener->exchanges.queue);
    grpc->grpc_shutdown_blocking();
    for (size_t i = 0; i < listener->config->address_count; i++)
        cp_buffer_free(&listener->addresses[i]);
    free(listener->addresses);
    free(listener->standard_methods);
    free(listener);
}

cp_listener *cp_listener_open(cp_service *service, const cp_listener_config *config, cp_fault *fault)
{
    cp_listener *listener = cp_must_alloc(1, sizeof *listener);
    if (!cp_grpc_open(&listener->exchanges.grpc, fault)) {
        free(listener);
        return NULL;
    }
    listener->exchanges.service = service;
    listener->exchanges.gate = &config->gate;
    listener->config = config;
    listener->addresses = cp_must_alloc(config->address_count, sizeof(cp_buffer));
    create_server(&listener->exchanges);
    register_standard_methods(listener);
    if (bind_all(listener, fault) && start(listener, fault))
        return listener;
    abandon(listener);
    return NULL;
}

const char *cp_listener_address(const cp_listener *listener, size_t index)
{
    return listener->addresses[index].data;
}

void cp_listener_stop(cp_listener *listener)
{
    cp_exchanges *exchanges = &listener->exchanges;
    atomic_store(&exchanges->stopping, true);
    exchanges->grpc.grpc_server_shutdown_and_notify(exchanges->server, exchanges->queue, listener);
    struct timespec deadline = {0};
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += GRACE_SECONDS;
    if (pthread_timedjoin_np(listener->thread, NULL, &deadline) != 0) {
        exchanges->grpc.grpc_server_cancel_all_calls(exchanges->server);
        pthread_join(listener->thread, NULL);
    }
}
