/* What the parts of the HTTP front share. Private to this folder.
 *
 * One polling thread makes every call into libmicrohttpd and owns all of this. The service and the
 * converters reach it by posting to its inbox. */
#ifndef CUTPLAN_SERVER_HTTP_FRONT_H
#define CUTPLAN_SERVER_HTTP_FRONT_H

#include "server/http/form.h"
#include "server/http/http.h"
#include "server/http/queue.h"

#include <gnutls/gnutls.h>
#include <gnutls/x509.h>
#include <microhttpd.h>
#include <stdatomic.h>
#include <sys/queue.h>

typedef struct cp_web_request cp_web_request;

/* What the .proto files say of a method. */
typedef struct cp_http_method {
    bool streams;
    bool safe; /* NO_SIDE_EFFECTS */
} cp_http_method;

struct cp_http {
    const cp_http_config *config;
    cp_service *service;
    cp_buffer address;
    cp_http_method methods[CP_RPC_COUNT];
    gnutls_x509_crt_t certificate; /* NULL without TLS */
    struct MHD_Daemon *daemon;
    pthread_t thread;
    cp_http_queue inbox;
    /* One for middling messages and one for large, so that a page of a list never waits for an upload. */
    struct {
        cp_http_queue queue;
        pthread_t thread;
        bool started;
    } converters[2];
    int hangups; /* an epoll set of clients' sockets: libmicrohttpd does not watch those it has suspended */
    LIST_HEAD(, cp_web_request) requests;
    size_t body_bytes; /* held by all requests */
    int64_t next_due;  /* no request's deadline or heartbeat is earlier */
    bool stopping;
    atomic_bool dropping; /* the grace period is over, so converters skip what is left */
};

/* How a route turns HTTP into a call and back. `decode` and `encode` may run on a converter, so they use
 * only the request's own data, and not its connection. */
typedef struct cp_http_codec {
    /* Fills `message` from the body and the form. */
    bool (*decode)(cp_web_request *request, cp_fault *fault);
    /* Appends a reply to `out`. Or it fills `message` again and sets `next_rpc`, for a further call. */
    void (*encode)(cp_web_request *request, cp_bytes reply);
    /* For streams only: appends the ending to `out`. The fault is NULL if all went well. */
    void (*end)(cp_web_request *request, const cp_fault *fault);
    const char *heartbeat; /* what a quiet stream sends, or NULL */
    bool refuses_in_stream;
} cp_http_codec;

typedef struct cp_http_header {
    const char *name, *value;
} cp_http_header;

/* One HTTP request, from its headers until both its connection and its call have done with it. */
struct cp_web_request {
    cp_http *http;
    LIST_ENTRY(cp_web_request) link;
    struct MHD_Connection *connection; /* NULL once libmicrohttpd has finished with the request */
    int watched_socket;                /* in `hangups`, or -1 */
    bool suspended, received, responded, hung_up;
    bool streams;  /* the response is sent piece by piece */
    bool gone;     /* nobody is left to answer */
    bool complete; /* all that will be said is in `out` or `sending` */
    size_t body_bytes, discarded_bytes;
    int64_t deadline, heartbeat_due; /* milliseconds; 0 means never */
    cp_buffer sending;               /* the piece of a stream that libmicrohttpd is taking */
    size_t sent;

    /* Set from the headers. A converter owns this group while `converting` is set. */
    cp_arena arena;
    const cp_rpc *rpc, *next_rpc;
    const cp_http_codec *codec;
    cp_caller caller;
    cp_form form;
    const char *content_type;
    bool json;
    pb_message *carried; /* from one call to the next */
    cp_buffer body, message, reply, out;
    cp_fault fault; /* its code is OK until something fails */
    unsigned status;
    const char *media_type;
    const struct cp_asset *asset; /* the body, in place of `out` */
    size_t header_count;
    cp_http_header *headers;

    cp_call *call;
    bool converting;
    bool calling; /* the service has yet to finish */
    bool owes_ready;
    const char *heartbeat;
    void (*conversion)(cp_web_request *request);
    cp_http_task convert, converted;
    /* The service's loop fills one of these and posts its task, which sets `waiting`. */
    struct cp_http_delivery {
        cp_web_request *request;
        cp_http_task task;
        cp_buffer message;
        cp_fault fault;
        bool waiting;
    } update, outcome;
};

/* ---- connection.c: libmicrohttpd's callbacks ---- */

enum MHD_Result cp_http_on_request(void *context, struct MHD_Connection *connection, const char *path,
                                   const char *verb, const char *version, const char *data, size_t *size,
                                   void **slot);
void cp_http_on_completed(void *context, struct MHD_Connection *connection, void **slot,
                          enum MHD_RequestTerminationCode reason);
void cp_http_on_hangup(cp_web_request *request);
/* Has libmicrohttpd look at the request again. */
void cp_http_wake(cp_web_request *request);
/* A header's value, or NULL. */
const char *cp_http_header_of(const cp_web_request *request, const char *name);

/* ---- relay.c: between a request and the service ---- */

int64_t cp_http_now(void);
/* Starts on a request whose body has all arrived. */
void cp_http_relay_start(cp_web_request *request);
/* Takes whatever step is now possible. Frees the request if its connection has done with it, and so has
 * everything else. */
void cp_http_relay_advance(cp_web_request *request);
/* Acts on the deadlines and heartbeats that are due. */
void cp_http_relay_tick(cp_http *http);

/* ---- response.c ---- */

/* Copies the value. */
void cp_http_add_header(cp_web_request *request, const char *name, const char *value);
/* Appends Connect's JSON for an error, on one line. */
void cp_http_write_error(const cp_fault *fault, cp_buffer *out);
/* Makes the fault the answer, with the status for its code unless the request already has one. */
void cp_http_fail(cp_web_request *request, const cp_fault *fault);
/* The same for `request->fault`, when the service never saw the call. */
void cp_http_refuse(cp_web_request *request);
/* Adds the headers to a response and queues it. Takes ownership of it. */
enum MHD_Result cp_http_respond(cp_web_request *request, struct MHD_Response *response);

/* For `return CP_HTTP_REFUSE(...)`. A status of 0 means the usual one for the code. */
#define CP_HTTP_REFUSE(request, http_status, ...)                                                            \
    ((request)->status = (http_status), CP_FAIL(&(request)->fault, __VA_ARGS__))

/* The functions below that return false have set `request->fault`. */

/* ---- guard.c, identity.c: who may ask ---- */

/* Checks Host, Origin and Sec-Fetch-Site, and adds the headers of CORS. */
bool cp_http_guard(cp_web_request *request, const char *verb, const char *path);
/* Makes the handshake of a new connection demand a trusted certificate, if the settings do. */
void cp_http_on_connection(void *context, struct MHD_Connection *connection, void **slot,
                           enum MHD_ConnectionNotificationCode event);
/* Identifies the caller, who must have the role for `rpc`. */
bool cp_http_admit(cp_web_request *request, const cp_rpc *rpc);

/* ---- routes.c, connect.c, plain.c, upload.c: what is asked ---- */

/* Decides from the headers. It either completes the request or sets its method and codec. */
bool cp_http_route(cp_web_request *request, const char *verb, const char *path);
/* Refuses a verb that is not in `allowed`, which is as in "GET, POST". */
bool cp_http_allow(cp_web_request *request, const char *verb, const char *allowed);
/* Whether the request's Content-Type is this, whatever its parameters. */
bool cp_http_has_type(const cp_web_request *request, const char *media_type);

void cp_connect_describe_methods(cp_http_method methods[CP_RPC_COUNT]);
bool cp_connect_route(cp_web_request *request, const char *verb);
/* A reply of the request's method, or NULL with `request->fault` set. */
void *cp_http_unpack(cp_web_request *request, cp_bytes reply, cp_arena *arena);
/* Appends a reply of the request's method as JSON. */
void cp_http_write_json(cp_web_request *request, cp_bytes reply,
                        void (*write)(const pb_message *, cp_buffer *));
/* A codec's `encode`, for a reply that is one JSON document. */
void cp_http_encode_json(cp_web_request *request, cp_bytes reply);

extern const cp_http_codec cp_http_query_codec, cp_http_events_codec, cp_http_export_codec,
    cp_http_import_codec, cp_http_submit_codec;

#endif
