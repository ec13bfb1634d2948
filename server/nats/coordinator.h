/* Offers a service's jobs to remote workers, and answers them. */
#ifndef CUTPLAN_SERVER_NATS_COORDINATOR_H
#define CUTPLAN_SERVER_NATS_COORDINATOR_H

#include "server/nats/config.h"
#include "server/service/service.h"

typedef struct cp_coordinator cp_coordinator;

/* Connects, or starts trying to if NATS is down. It borrows both. Returns NULL on failure. */
cp_coordinator *cp_coordinator_open(const cp_nats_config *config, const cp_log *log, cp_fault *fault);
/* For the service's config. */
cp_fleet_config cp_coordinator_hook(cp_coordinator *coordinator);
bool cp_coordinator_start(cp_coordinator *coordinator, cp_service *service, cp_fault *fault);
/* Releases all its calls. The workers carry on, and hand in their results after the next start. */
void cp_coordinator_stop(cp_coordinator *coordinator);
/* Once the service is closed. */
void cp_coordinator_close(cp_coordinator *coordinator);

#endif
