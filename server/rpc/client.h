/* A blocking client of the planner, which is either across the network or in this process.
 * One thread uses a client and its streams. */
#ifndef CUTPLAN_SERVER_RPC_CLIENT_H
#define CUTPLAN_SERVER_RPC_CLIENT_H

#include "server/rpc/tls.h"
#include "server/service/service.h"

#define CP_DEFAULT_ADDRESS "127.0.0.1:7420"

typedef struct cp_client cp_client;

typedef struct cp_remote {
    const char *address;
    const cp_tls *tls; /* NULL for none */
    const char *token; /* NULL for none; without TLS it goes only to this machine */
} cp_remote;

/* Over gRPC. It connects at the first call. Returns NULL on failure. */
cp_client *cp_client_open_remote(const cp_remote *remote, cp_fault *fault);
/* To a service of its own. Returns NULL on failure. */
cp_client *cp_client_open_local(const cp_service_config *config, cp_fault *fault);
/* Accepts NULL. */
void cp_client_close(cp_client *client);

/* Makes a call that has one reply, and returns it, or NULL on failure. */
void *cp_client_call(cp_client *client, cp_rpc_id rpc, const pb_message *request, cp_arena *arena,
                     cp_fault *fault);

/* Told of each message of a stream as it comes, and with NULL about ten times a second while none
 * does. The message is valid during the call only. It may make other calls on the client. */
typedef void cp_stream_observer(void *context, const pb_message *message);

/* Follows a stream to its end, and returns its last message, or NULL on failure. */
void *cp_client_follow(cp_client *client, cp_rpc_id rpc, const pb_message *request,
                       cp_stream_observer *observer, void *context, cp_arena *arena, cp_fault *fault);

#endif
