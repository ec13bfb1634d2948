#include "server/nats/offers.h"

#include "proto/base/digest.h"

#define CONSUMER "workers"

enum {
    /* Enough that many workers can start at once. More are made as these are taken. */
    MOST_WAITING = 64,
    MOST_PULLS = 100000,
};

/* A stream that exists is left as it is, so that an operator may make it with replicas. */
static bool prepare_stream(cp_nats *nats, cp_fault *fault)
{
    jsStreamInfo *info = NULL;
    natsStatus status = js_GetStreamInfo(&info, nats->jetstream, nats->config->name, NULL, NULL);
    if (status == NATS_NOT_FOUND) {
        const cp_subject subject = cp_nats_subject(nats, "offers", NULL);
        jsStreamConfig config;
        jsStreamConfig_Init(&config);
        config.Name = nats->config->name;
        config.Subjects = (const char *[]){subject.text};
        config.SubjectsLen = 1;
        config.Retention = js_WorkQueuePolicy;
        config.Storage = js_FileStorage;
        status = js_AddStream(&info, nats->jetstream, &config, NULL, NULL);
    }
    const bool is_queue = info && info->Config->Retention == js_WorkQueuePolicy;
    jsStreamInfo_Destroy(info);
    if (status == NATS_NO_RESPONDERS)
        return CP_FAIL(fault, CP_CODE_UNAVAILABLE, "NATS at %s does not have JetStream enabled",
                       nats->config->shown);
    return cp_nats_ok(status, "make the JetStream stream", fault) &&
           (is_queue || CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                                "the JetStream stream %s is not a work queue; give another --nats-name",
                                nats->config->name));
}

bool cp_offers_prepare(cp_nats *nats, cp_fault *fault)
{
    jsConsumerConfig config;
    jsConsumerConfig_Init(&config);
    config.Durable = CONSUMER;
    config.DeliverPolicy = js_DeliverAll;
    config.AckPolicy = js_AckExplicit;
    config.AckWait = (int64_t)(nats->config->ack_wait * 1e9);
    config.MaxAckPending = MOST_PULLS;
    config.MaxWaiting = MOST_PULLS;
    return prepare_stream(nats, fault) &&
           cp_nats_ok(js_AddConsumer(NULL, nats->jetstream, nats->config->name, &config, NULL, NULL),
                      "make the JetStream consumer", fault);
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
