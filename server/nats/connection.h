/* A connection to NATS, which mends itself. Any thread may use it. Private to this folder. */
#ifndef CUTPLAN_SERVER_NATS_CONNECTION_H
#define CUTPLAN_SERVER_NATS_CONNECTION_H

#include "server/jobs/bell.h"
#include "server/log.h"
#include "server/nats/config.h"

#include <nats/nats.h>

/* For an answer from JetStream. */
#define CP_NATS_WAIT_MILLISECONDS 2000

typedef struct cp_nats {
    const cp_nats_config *config;
    const cp_log *log;
    natsConnection *connection;
    jsCtx *jetstream;
    cp_bell closed;
    pthread_mutex_t lock; /* guards trouble */
    cp_fault trouble;
} cp_nats;

/* Succeeds if the server is only down, and goes on trying. Close it either way.
 */
bool cp_nats_open(cp_nats *nats, const cp_nats_config *config, const char *client_name, const cp_log *log,
                  cp_fault *fault);
void cp_nats_close(cp_nats *nats);

/* Fails with UNAVAILABLE, or with FAILED_PRECONDITION if the library has stopped trying. */
bool cp_nats_is_up(const cp_nats *nats, cp_fault *fault);
/* Turns a status that this thread was just given into "cannot `action`: ...". */
bool cp_nats_ok(natsStatus status, const char *action, cp_fault *fault);
/* Logs a trouble unless it is the same as the last. NULL says that it is over. */
void cp_nats_note(cp_nats *nats, const cp_fault *fault);

typedef struct cp_subject {
    char text[128];
} cp_subject;

/* NAME.`kind`, and then .`last` unless that is NULL. */
cp_subject cp_nats_subject(const cp_nats *nats, const char *kind, const char *last);

typedef struct cp_nats_listener {
    void (*receive)(void *context, natsMsg *message); /* on the library's thread; takes the message */
    void *context;
    natsSubscription *subscription;
    bool completes;
    cp_bell ended;
} cp_nats_listener;

bool cp_nats_listen(cp_nats *nats, const char *subject, cp_nats_listener *listener, cp_fault *fault);
/* Returns once `receive` has run for the last time. It may never have listened. */
void cp_nats_stop_listening(cp_nats_listener *listener);

#endif
