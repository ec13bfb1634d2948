/* A worker's end of a call to its coordinator. Private to this folder. */
#ifndef CUTPLAN_SERVER_NATS_CALLER_H
#define CUTPLAN_SERVER_NATS_CALLER_H

#include "proto/worker_messages.h"
#include "server/nats/connection.h"

/* Makes one attempt, and waits for it. `request` is NULL if it is empty. Returns NULL on failure, which is
 * FAILED_PRECONDITION if this worker can never succeed, and INVALID_ARGUMENT if this request cannot. */
pb_instruction *cp_nats_call(cp_nats *nats, const char *worker, const char *method, const pb_message *request,
                             cp_arena *arena, cp_fault *fault);
/* For a small request that may be lost. Any reply goes to `inbox`, unless that is NULL. */
void cp_nats_tell(cp_nats *nats, const char *worker, const char *method, const pb_message *request,
                  const char *inbox);

#endif
