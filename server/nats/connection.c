#include "server/nats/connection.h"

#include "proto/base/text.h"
#include "server/nats/credentials.h"

#include <stdio.h>
#include <string.h>

enum {
    RECONNECT_MILLISECONDS = 250,
    /* So that a server which has vanished without a word is noticed within about 15 s. */
    PING_MILLISECONDS = 5000,
    WRITE_MILLISECONDS = 10000,
    MOST_HANDSHAKES = 3,
};

bool cp_nats_ok(natsStatus status, const char *action, cp_fault *fault)
{
    if (status == NATS_OK)
        return true;
    /* The library's detail starts with a place in its source, and may be left over from another failure. */
    natsStatus last = NATS_OK;
    const char *detail = nats_GetLastError(&last);
    const char *words = detail && last == status ? strstr(detail, "): ") : NULL;
    return CP_FAIL(fault, CP_CODE_UNAVAILABLE, "cannot %s: %s", action,
                   words ? words + 3 : natsStatus_GetText(status));
}

static void on_error(natsConnection *connection, natsSubscription *subscription, natsStatus status,
                     void *context)
{
    (void)subscription;
    const cp_nats *nats = context;
    const char *detail = NULL;
    /* Later ones overwrite the detail, but a refusal's is what an operator needs, and they come seldom. */
    if (status == NATS_NOT_PERMITTED)
        natsConnection_GetLastError(connection, &detail);
    cp_log_write(nats->log, CP_LOG_ERROR, "NATS: %s", detail ? detail : natsStatus_GetText(status));
}

/* The last of a connection's callbacks. */
static void on_closed(natsConnection *connection, void *context)
{
    (void)connection;
    cp_nats *nats = context;
    cp_bell_ring(&nats->closed);
}

static natsStatus set_security(natsOptions *options, const cp_nats_config *config)
{
    const cp_tls_files *tls = &config->tls;
    natsStatus status = config->secure ? natsOptions_SetSecure(options, true) : NATS_OK;
    if (status == NATS_OK && tls->authority)
        status = natsOptions_LoadCATrustedCertificates(options, tls->authority);
    if (status == NATS_OK && tls->certificate)
        status = natsOptions_LoadCertificatesChain(options, tls->certificate, tls->key);
    if (status == NATS_OK && config->credentials)
        status = cp_nats_credentials_use(options, config->credentials);
    if (status == NATS_OK && config->secret)
        status = config->user ? natsOptions_SetUserInfo(options, config->user, config->secret)
                              : natsOptions_SetToken(options, config->secret);
    return status;
}

static natsStatus set_options(natsOptions *options, cp_nats *nats, const char *client_name)
{
    const cp_nats_config *config = nats->config;
    /* These cannot fail but for want of memory. Sending at once saves a millisecond on every call. */
    natsOptions_SetName(options, client_name);
    natsOptions_SetMaxReconnect(options, -1);
    natsOptions_SetReconnectWait(options, RECONNECT_MILLISECONDS);
    natsOptions_SetReconnectJitter(options, RECONNECT_MILLISECONDS / 2, RECONNECT_MILLISECONDS / 2);
    natsOptions_SetPingInterval(options, PING_MILLISECONDS);
    natsOptions_SetWriteDeadline(options, WRITE_MILLISECONDS);
    natsOptions_SetFailRequestsOnDisconnect(options, true);
    natsOptions_SetSendAsap(options, true);
    natsOptions_SetNoEcho(options, true);
    natsOptions_SetErrorHandler(options, on_error, nats);
    natsOptions_SetClosedCB(options, on_closed, nats);
    const natsStatus status = natsOptions_SetServers(options, config->urls, (int)config->url_count);
    return status == NATS_OK ? set_security(options, config) : status;
}

static void on_connected(natsConnection *connection, void *context)
{
    (void)connection, (void)context;
}

static bool broke_off(natsStatus status)
{
    return status == NATS_IO_ERROR || status == NATS_CONNECTION_CLOSED || status == NATS_TIMEOUT;
}

/* A server that is down may come up. One that refuses will not change its mind. The library can go on trying
 * only from a socket that would not open, so a handshake that breaks off is repeated here. */
static bool dial(cp_nats *nats, natsOptions *options, const char *action, cp_fault *fault)
{
    natsStatus status = natsConnection_Connect(&nats->connection, options);
    for (int tries = 1; tries < MOST_HANDSHAKES && broke_off(status); tries++)
        status = natsConnection_Connect(&nats->connection, options);
    if (broke_off(status))
        return CP_FAIL(
            fault, CP_CODE_UNAVAILABLE,
            "cannot %s: it takes connections but %s, as when it is stuck or a proxy cannot reach it", action,
            status == NATS_TIMEOUT ? "does not answer" : "drops them");
    if (status == NATS_NO_SERVER || status == NATS_SYS_ERROR) {
        natsOptions_SetRetryOnFailedConnect(options, true, on_connected, NULL);
        status = natsConnection_Connect(&nats->connection, options);
    }
    return status == NATS_NOT_YET_CONNECTED || cp_nats_ok(status, action, fault);
}

bool cp_nats_open(cp_nats *nats, const cp_nats_config *config, const char *client_name, const cp_log *log,
                  cp_fault *fault)
{
    *nats = (cp_nats){.config = config, .log = log, .lock = PTHREAD_MUTEX_INITIALIZER};
    cp_bell_init(&nats->closed);
    natsOptions *options = NULL;
    jsOptions waits;
    jsOptions_Init(&waits);
    waits.Wait = CP_NATS_WAIT_MILLISECONDS;
    cp_buffer action = {0};
    cp_buffer_format(&action, "use NATS at %s", config->shown);
    const bool ok =
        cp_nats_ok(natsOptions_Create(&options), action.data, fault) &&
        cp_nats_ok(set_options(options, nats, client_name), action.data, fault) &&
        dial(nats, options, action.data, fault) &&
        cp_nats_ok(natsConnection_JetStream(&nats->jetstream, nats->connection, &waits), action.data, fault);
    natsOptions_Destroy(options);
    cp_buffer_free(&action);
    return ok;
}

/* The library itself is left open. Closing it would free a part of OpenSSL, which is not its alone. */
void cp_nats_close(cp_nats *nats)
{
    jsCtx_Destroy(nats->jetstream);
    natsConnection_Destroy(nats->connection);
    if (nats->connection)
        cp_bell_wait(&nats->closed, CP_NATS_WAIT_MILLISECONDS);
    cp_bell_deinit(&nats->closed);
}

bool cp_nats_is_up(const cp_nats *nats, cp_fault *fault)
{
    const natsConnStatus status = natsConnection_Status(nats->connection);
    if (status == NATS_CONN_STATUS_CLOSED)
        return CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                       "NATS at %s keeps refusing this connection: check the credentials, and restart",
                       nats->config->shown);
    return status == NATS_CONN_STATUS_CONNECTED ||
           CP_FAIL(fault, CP_CODE_UNAVAILABLE, "cannot reach NATS at %s", nats->config->shown);
}

void cp_nats_note(cp_nats *nats, const cp_fault *fault)
{
    pthread_mutex_lock(&nats->lock);
    if (fault && strcmp(fault->message, nats->trouble.message) != 0)
        cp_log_write(nats->log, CP_LOG_WARNING, "%s%s", fault->message,
                     fault->code == CP_CODE_FAILED_PRECONDITION ? "" : "; trying again");
    if (!fault && nats->trouble.message[0])
        cp_log_write(nats->log, CP_LOG_INFO, "work is flowing through NATS again");
    nats->trouble = fault ? *fault : (cp_fault){0};
    pthread_mutex_unlock(&nats->lock);
}

cp_subject cp_nats_subject(const cp_nats *nats, const char *kind, const char *last)
{
    cp_subject subject;
    snprintf(subject.text, sizeof subject.text, "%s.%s%s%s", nats->config->name, kind, last ? "." : "",
             last ? last : "");
    return subject;
}

static void on_message(natsConnection *connection, natsSubscription *subscription, natsMsg *message,
                       void *context)
{
    (void)connection, (void)subscription;
    const cp_nats_listener *listener = context;
    listener->receive(listener->context, message);
}

static void on_complete(void *context)
{
    cp_nats_listener *listener = context;
    cp_bell_ring(&listener->ended);
}

bool cp_nats_listen(cp_nats *nats, const char *subject, cp_nats_listener *listener, cp_fault *fault)
{
    cp_bell_init(&listener->ended);
    if (!cp_nats_ok(natsConnection_Subscribe(&listener->subscription, nats->connection, subject, on_message,
                                             listener),
                    "subscribe", fault))
        return false;
    listener->completes =
        natsSubscription_SetOnCompleteCB(listener->subscription, on_complete, listener) == NATS_OK;
    return true;
}

void cp_nats_stop_listening(cp_nats_listener *listener)
{
    if (!listener->subscription)
        return;
    natsSubscription_Unsubscribe(listener->subscription);
    if (listener->completes)
        cp_bell_wait(&listener->ended, CP_FOR_EVER);
    natsSubscription_Destroy(listener->subscription);
    listener->subscription = NULL;
    cp_bell_deinit(&listener->ended);
}
