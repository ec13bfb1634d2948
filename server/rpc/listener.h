/* The gRPC front: serves the table of methods on one address, from a thread of its own. */
#ifndef CUTPLAN_SERVER_RPC_LISTENER_H
#define CUTPLAN_SERVER_RPC_LISTENER_H

#include "server/service/service.h"

typedef struct cp_listener cp_listener;

/* Listens on HOST:PORT, where port 0 means any that is free. Returns NULL on failure. */
cp_listener *cp_listener_open(cp_service *service, const char *address, cp_fault *fault);
/* HOST:PORT, with the port that was bound. */
const char *cp_listener_address(const cp_listener *listener);
/* Gives the calls in progress a moment to end, cancels the rest and releases them all. */
void cp_listener_stop(cp_listener *listener);
/* Frees a stopped listener. Close the service first: a call can end while the service's loop is still
 * inside gRPC, returning from sending its reply. */
void cp_listener_close(cp_listener *listener);

#endif
