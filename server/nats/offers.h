/* The JetStream work queue. Private to this folder.
 *
 * Each message is an offer of one job, and holds only a random id. Which job is settled when a worker takes
 * it, so that priorities, cancellations and the coordinator's own solves never need an offer withdrawn. */
#ifndef CUTPLAN_SERVER_NATS_OFFERS_H
#define CUTPLAN_SERVER_NATS_OFFERS_H

#include "server/nats/connection.h"

#include <stdint.h>

/* Makes the stream and its consumer, unless they are there. The fault is UNAVAILABLE if waiting may help. */
bool cp_offers_prepare(cp_nats *nats, cp_fault *fault);
/* Adds offers until as many are waiting as `queued`, up to a limit. */
bool cp_offers_top_up(cp_nats *nats, uint64_t queued, cp_fault *fault);
/* For one thread to fetch from. */
bool cp_offers_subscribe(cp_nats *nats, natsSubscription **subscription, cp_fault *fault);

#endif
