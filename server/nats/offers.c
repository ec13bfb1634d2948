#include "server/nats/offers.h"

#include "proto/base/digest.h"

#define CONSUMER "workers"

enum {
    /* Enough that many workers can start at once. More are made as these are taken. */
    MOST_WAITING = 64,
    MOST_PULLS = 100000,
};

/* Silence is an election or a lost connection, unless NATS has said that the request is not permitted. */
static bool may_pass(cp_nats *nats, natsStatus status, jsErrCode code)
{
    if (status == NATS_TIMEOUT)
        return natsConnection_GetLastError(nats->connection, &(const char *){NULL}) != NATS_NOT_PERMITTED;
    return code == 0 || code == JSClusterNotAvailErr || code == JSClusterNoPeersErr ||
           code == JSClusterNotLeaderErr || code == JSClusterNotAssignedErr || code == JSClusterIncompleteErr;
}

static bool made(cp_nats *nats, natsStatus status, jsErrCode code, const char *action, cp_fault *fault)
{
    if (status == NATS_NO_RESPONDERS)
        return CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION, "NATS at %s does not have JetStream enabled",
                       nats->config->shown);
    const bool ok = cp_nats_ok(status, action, fault);
    if (!ok && !may_pass(nats, status, code))
        fault->code = CP_CODE_FAILED_PRECONDITION;
    return ok;
}

/* A stream that exists is left as it is, so that an operator may make it with replicas. */
static bool prepare_stream(cp_nats *nats, cp_fault *fault)
{
    jsStreamInfo *info = NULL;
    jsErrCode code = 0;
    natsStatus status = js_GetStreamInfo(&info, nats->jetstream, nats->config->name, NULL, &code);
    if (status == NATS_NOT_FOUND) {
        const cp_subject subject = cp_nats_subject(nats, "offers", NULL);
        jsStreamConfig config;
        jsStreamConfig_Init(&config);
        config.Name = nats->config->name;
        config.Subjects = (const char *[]){subject.text};
        config.SubjectsLen = 1;
        config.Retention = js_WorkQueuePolicy;
        config.Storage = js_FileStorage;
        status = js_AddStream(&info, nats->jetstream, &config, NULL, &code);
    }
    const bool is_queue = info && info->Config->Retention == js_WorkQueuePolicy;
    jsStreamInfo_Destroy(info);
    return made(nats, status, code, "make the JetStream stream", fault) &&
           (is_queue || CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                                "the JetStream stream %s is not a work queue; give another --nats-name",
                                nats->config->name));
}

bool cp_offers_prepare(cp_nats *nats, cp_fault *fault)
{
    if (!prepare_stream(nats, fault))
        return false;
    jsConsumerConfig config;
    jsConsumerConfig_Init(&config);
    config.Durable = CONSUMER;
    config.DeliverPolicy = js_DeliverAll;
    config.AckPolicy = js_AckExplicit;
    config.AckWait = (int64_t)(nats->config->ack_wait * 1e9);
    config.MaxAckPending = MOST_PULLS;
    config.MaxWaiting = MOST_PULLS;
    jsErrCode code = 0;
    const natsStatus status = js_AddConsumer(NULL, nats->jetstream, nats->config->name, &config, NULL, &code);
    return made(nats, status, code, "make the JetStream consumer", fault);
}

bool cp_offers_top_up(cp_nats *nats, uint64_t queued, cp_fault *fault)
{
    jsConsumerInfo *info = NULL;
    natsStatus status = js_GetConsumerInfo(&info, nats->jetstream, nats->config->name, CONSUMER, NULL, NULL);
    const cp_subject subject = cp_nats_subject(nats, "offers", NULL);
    for (uint64_t waiting = info ? info->NumPending : 0;
         status == NATS_OK && waiting < queued && waiting < MOST_WAITING; waiting++)
        status = js_Publish(NULL, nats->jetstream, subject.text, cp_random_id_make().text,
                            CP_RANDOM_ID_LENGTH, NULL, NULL);
    jsConsumerInfo_Destroy(info);
    return cp_nats_ok(status, "offer jobs through JetStream", fault);
}

bool cp_offers_subscribe(cp_nats *nats, natsSubscription **subscription, cp_fault *fault)
{
    jsSubOptions options;
    jsSubOptions_Init(&options);
    options.Stream = nats->config->name;
    options.Consumer = CONSUMER;
    return cp_nats_ok(js_PullSubscribe(subscription, nats->jetstream, NULL, CONSUMER, NULL, &options, NULL),
                      "find the offers in JetStream", fault);
}
