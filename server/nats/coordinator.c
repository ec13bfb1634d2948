/* Its own thread keeps as many offers waiting in JetStream as there are jobs in the queue. It learns both
 * numbers afresh each time, so it needs no memory of what it did before a restart of either side. */
#include "server/nats/coordinator.h"

#include "server/nats/answerer.h"
#include "server/nats/caller.h"
#include "server/nats/offers.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define NAME "coordinator"

enum {
    TEND_MILLISECONDS = 500,
    /* Between rounds, so that a burst of submissions is offered in a few. */
    REST_MILLISECONDS = 1
};

struct cp_coordinator {
    cp_nats nats;
    cp_service *service;
    cp_answerer *answerer;
    pthread_t thread;
    bool started;
    cp_bell bell;
    atomic_bool stopping;

    /* The thread's own. */
    bool prepared; /* and JetStream has answered ever since */
    cp_bell answered;
    cp_buffer reply;
};

/* A connection does not hear itself, so whoever answers is another. The two would take each other's offers.
 */
static bool check_alone(cp_nats *nats, cp_fault *fault)
{
    cp_arena scratch = {0};
    const bool answered = cp_nats_call(nats, NAME, "Hello", NULL, &scratch, fault) ||
                          fault->code == CP_CODE_FAILED_PRECONDITION;
    cp_arena_clear(&scratch);
    return !answered || CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                                "another coordinator is using the name %s at %s; give another --nats-name",
                                nats->config->name, nats->config->shown);
}

static void finish(void *context, cp_buffer message, const cp_fault *fault)
{
    (void)fault;
    cp_coordinator *coordinator = context;
    coordinator->reply = message;
    cp_bell_ring(&coordinator->answered);
}

/* Returns how many jobs are waiting, or 0 if the service cannot say. */
static uint64_t tend(cp_coordinator *coordinator)
{
    pb_tend_request request = CUTPLAN__WORKER__V1__TEND_REQUEST__INIT;
    request.connected = coordinator->prepared;
    cp_buffer bytes = {0};
    cp_message_pack(&request.base, &bytes);
    cp_call *call =
        cp_service_call(coordinator->service, &cp_tend_rpc, &(cp_caller){.access = CP_ACCESS_ADMIN}, bytes,
                        (cp_responder){NULL, finish, coordinator});
    cp_bell_wait(&coordinator->answered, CP_FOR_EVER);
    cp_call_release(call);
    cp_arena scratch = {0};
    const pb_tend_response *response =
        cp_message_unpack(&scratch, cp_tend_rpc.reply, cp_buffer_bytes(&coordinator->reply));
    const uint64_t queued = response ? response->queued_job_count : 0;
    cp_arena_clear(&scratch);
    cp_buffer_free(&coordinator->reply);
    return queued;
}

static bool offer(cp_coordinator *coordinator, uint64_t queued, cp_fault *fault)
{
    cp_nats *nats = &coordinator->nats;
    return cp_nats_is_up(nats, fault) && (coordinator->prepared || cp_offers_prepare(nats, fault)) &&
           cp_offers_top_up(nats, queued, fault);
}

static void *run(void *argument)
{
    cp_coordinator *coordinator = argument;
    while (!atomic_load(&coordinator->stopping)) {
        cp_fault fault;
        coordinator->prepared = offer(coordinator, tend(coordinator), &fault);
        cp_nats_note(&coordinator->nats, coordinator->prepared ? NULL : &fault);
        nats_Sleep(REST_MILLISECONDS);
        cp_bell_wait(&coordinator->bell, TEND_MILLISECONDS);
    }
    nats_ReleaseThreadMemory();
    return NULL;
}

/* Only a refusal stops the start. A server that is down, or a cluster with no leader, is waited for. */
static bool check_usable(cp_nats *nats, cp_fault *fault)
{
    return (cp_nats_is_up(nats, fault) && check_alone(nats, fault) && cp_offers_prepare(nats, fault)) ||
           fault->code == CP_CODE_UNAVAILABLE;
}

cp_coordinator *cp_coordinator_open(const cp_nats_config *config, const cp_log *log, cp_fault *fault)
{
    cp_coordinator *coordinator = cp_must_alloc(1, sizeof *coordinator);
    cp_nats *nats = &coordinator->nats;
    cp_bell_init(&coordinator->bell);
    cp_bell_init(&coordinator->answered);
    if (cp_nats_open(nats, config, "cutpland " NAME, log, fault) && check_usable(nats, fault))
        return coordinator;
    cp_coordinator_close(coordinator);
    return NULL;
}

static void on_queue_change(void *context)
{
    cp_coordinator *coordinator = context;
    cp_bell_ring(&coordinator->bell);
}

cp_fleet_config cp_coordinator_hook(cp_coordinator *coordinator)
{
    return (cp_fleet_config){coordinator->nats.config->ack_wait, on_queue_change, coordinator};
}

bool cp_coordinator_start(cp_coordinator *coordinator, cp_service *service, cp_fault *fault)
{
    coordinator->service = service;
    coordinator->answerer = cp_answerer_open(&coordinator->nats, service, fault);
    if (!coordinator->answerer)
        return false;
    const int status = pthread_create(&coordinator->thread, NULL, run, coordinator);
    coordinator->started = status == 0;
    return status == 0 ||
           CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot start a thread: %s", strerror(status));
}

void cp_coordinator_stop(cp_coordinator *coordinator)
{
    atomic_store(&coordinator->stopping, true);
    cp_bell_ring(&coordinator->bell);
    if (coordinator->answerer)
        cp_answerer_close(coordinator->answerer);
    if (coordinator->started)
        pthread_join(coordinator->thread, NULL);
}

void cp_coordinator_close(cp_coordinator *coordinator)
{
    cp_nats_close(&coordinator->nats);
    cp_bell_deinit(&coordinator->bell);
    cp_bell_deinit(&coordinator->answered);
    free(coordinator);
}
