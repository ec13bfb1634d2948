/* The gRPC front: serves the table of methods on its addresses, from a thread of its own. */
#ifndef CUTPLAN_SERVER_RPC_LISTENER_H
#define CUTPLAN_SERVER_RPC_LISTENER_H

#include "server/rpc/gate.h"
#include "server/rpc/tls.h"

typedef struct cp_listener cp_listener;

typedef struct cp_listener_config {
    size_t address_count;
    char **addresses; /* that pass cp_address_is_valid; port 0 means any that is free */
    cp_tls tls;       /* for every TCP address, if it has a certificate */
    cp_gate gate;
} cp_listener_config;

/* Borrows `config` until it is closed. Returns NULL on failure. */
cp_listener *cp_listener_open(cp_service *service, const cp_listener_config *config, cp_fault *fault);
/* One of the addresses, with the port that was bound. */
const char *cp_listener_address(const cp_listener *listener, size_t index);
/* Gives the calls in progress a moment to end, cancels the rest and releases them all. */
void cp_listener_stop(cp_listener *listener);
/* Frees a stopped listener. Close the service first: a call can end while the service's loop is still
 * inside gRPC, returning from sending its reply. */
void cp_listener_close(cp_listener *listener);

#endif
