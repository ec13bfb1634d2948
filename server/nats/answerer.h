/* The coordinator's end of its workers' calls: a front on the service, with a thread of its own. Private to
 * this folder. */
#ifndef CUTPLAN_SERVER_NATS_ANSWERER_H
#define CUTPLAN_SERVER_NATS_ANSWERER_H

#include "server/nats/connection.h"
#include "server/service/service.h"

typedef struct cp_answerer cp_answerer;

/* Returns NULL on failure. */
cp_answerer *cp_answerer_open(cp_nats *nats, cp_service *service, cp_fault *fault);
/* Waits for the calls in hand, and releases them. */
void cp_answerer_close(cp_answerer *answerer);

#endif
