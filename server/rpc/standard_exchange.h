/* One call of a standard service, health or reflection. The listener's thread answers it, so it does not
 * wait for the service's loop. Private to this folder. */
#ifndef CUTPLAN_SERVER_RPC_STANDARD_EXCHANGE_H
#define CUTPLAN_SERVER_RPC_STANDARD_EXCHANGE_H

#include "server/rpc/exchange.h"
#include "server/rpc/standard/standard.h"

/* Waits for a call of `method`, which gRPC knows as `handle`. Each call that comes starts the wait for
 * the next, until the server shuts down. */
void cp_standard_exchange_await(cp_exchanges *exchanges, const cp_standard_method *method, void *handle);

#endif
