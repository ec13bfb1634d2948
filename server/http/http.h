/* The HTTP front: the table of methods over the Connect protocol, plain routes and the dashboard's files.
 * It runs on threads of its own, and one other thread calls these functions. */
#ifndef CUTPLAN_SERVER_HTTP_HTTP_H
#define CUTPLAN_SERVER_HTTP_HTTP_H

#include "server/rpc/gate.h"
#include "server/rpc/tls.h"

typedef struct cp_http cp_http;

typedef struct cp_http_config {
    const char *address; /* HOST:PORT; port 0 means any that is free */
    size_t host_count;
    char **hosts; /* further names that a Host header may have */
    size_t origin_count;
    char **origins; /* other sites whose pages may call */
    const cp_tls *tls;
    const cp_gate *gate;
} cp_http_config;

/* Borrows `config` until it is closed. Returns NULL on failure. */
cp_http *cp_http_open(cp_service *service, const cp_http_config *config, cp_fault *fault);
/* With the port that was bound. */
const char *cp_http_address(const cp_http *http);
/* Returns at once. Requests in progress have a moment to end, and the rest are dropped. */
void cp_http_stop(cp_http *http);
/* Waits until a stopped front has released all its calls, and frees it. Close the service afterwards. */
void cp_http_close(cp_http *http);

#endif
