/* The socket, the threads and the polling loop. */
#include "server/http/front.h"

#include <errno.h>
#include <netdb.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

enum {
    MOST_CONNECTIONS = 8192,
    IDLE_SECONDS = 60,
    /* How long requests have to end by themselves at a stop. */
    GRACE_MILLISECONDS = 1000,
    LONGEST_POLL_MILLISECONDS = 60000,
};

/* The socket, or -1 with errno set. With no SO_REUSEPORT, a port is never shared. */
static int listen_at(const struct addrinfo *place)
{
    int listener = socket(place->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (listener < 0)
        return -1;
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    if (bind(listener, place->ai_addr, place->ai_addrlen) == 0 && listen(listener, SOMAXCONN) == 0)
        return listener;
    int error = errno;
    close(listener);
    errno = error;
    return -1;
}

static int open_socket(cp_http *http, cp_fault *fault)
{
    const char *address = http->config->address;
    const char *colon = strrchr(address, ':');
    int length = (int)(colon - address);
    int bracket = length > 2 && address[0] == '[';
    cp_buffer host = {0};
    cp_buffer_format(&host, "%.*s", length - 2 * bracket, address + bracket);
    struct addrinfo *places = NULL;
    int status = getaddrinfo(host.data, colon + 1, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &places);
    cp_buffer_free(&host);
    const char *reason = gai_strerror(status);
    int listener = -1;
    for (const struct addrinfo *place = places; place && listener < 0; place = place->ai_next) {
        listener = listen_at(place);
        reason = strerror(errno);
        /* Another address of the name would hide the clash, and split its clients between two daemons. */
        if (listener < 0 && errno == EADDRINUSE)
            break;
    }
    if (places)
        freeaddrinfo(places);
    if (listener < 0) {
        cp_fault_set(fault, CP_CODE_FAILED_PRECONDITION,
                     "cannot serve HTTP on %s: %s; give --http another address, or off", address, reason);
        return -1;
    }
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char port[NI_MAXSERV] = "";
    if (getsockname(listener, (struct sockaddr *)&bound, &size) == 0)
        getnameinfo((struct sockaddr *)&bound, size, NULL, 0, port, sizeof port, NI_NUMERICSERV);
    cp_buffer_format(&http->address, "%.*s:%s", length, address, port);
    return listener;
}

static bool start_daemon(cp_http *http, cp_fault *fault)
{
    const cp_tls *tls = http->config->tls;
    struct MHD_OptionItem secure[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, (void *)tls->certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)tls->key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {tls->authority ? MHD_OPTION_HTTPS_MEM_TRUST : MHD_OPTION_END, 0, (void *)tls->authority},
        {MHD_OPTION_END, 0, NULL},
    };
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME;
    if (tls->certificate) {
        flags |= MHD_USE_TLS;
        gnutls_datum_t pem = {(unsigned char *)tls->certificate, (unsigned)strlen(tls->certificate)};
        if (gnutls_x509_crt_init(&http->certificate) < 0 ||
            gnutls_x509_crt_import(http->certificate, &pem, GNUTLS_X509_FMT_PEM) < 0)
            return CP_INVALID_ARGUMENT(fault, "cannot serve HTTPS: GnuTLS cannot read --tls-cert");
    } else {
        secure[0].option = MHD_OPTION_END;
    }
    int listener = open_socket(http, fault);
    if (listener < 0)
        return false;
    http->daemon = MHD_start_daemon(
        flags, 0, NULL, NULL, cp_http_on_request, http, MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT,
        (unsigned)IDLE_SECONDS, MHD_OPTION_NOTIFY_COMPLETED, cp_http_on_completed, http,
        MHD_OPTION_NOTIFY_CONNECTION, cp_http_on_connection, http, MHD_OPTION_ARRAY, secure, MHD_OPTION_END);
    return http->daemon ||
           CP_FAIL(fault, CP_CODE_FAILED_PRECONDITION,
                   "cannot serve HTTP on %s: libmicrohttpd did not start%s", http->address.data,
                   tls->certificate ? " with this certificate and key" : "");
}

/* Waits for something to do, but not beyond `limit`, and does it. */
static void turn(cp_http *http, int64_t limit)
{
    int64_t wait = (http->next_due < limit ? http->next_due : limit) - cp_http_now();
    if (wait > LONGEST_POLL_MILLISECONDS)
        wait = LONGEST_POLL_MILLISECONDS;
    MHD_UNSIGNED_LONG_LONG wanted = 0;
    if (MHD_get_timeout(http->daemon, &wanted) == MHD_YES && (int64_t)wanted < wait)
        wait = (int64_t)wanted;
    struct pollfd sources[] = {
        {http->inbox.bell, POLLIN, 0},
        {http->hangups, POLLIN, 0},
        {MHD_get_daemon_info(http->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd, POLLIN, 0},
    };
    poll(sources, CP_COUNT(sources), wait > 0 ? (int)wait : 0);
    if (sources[0].revents)
        http->stopping = !cp_http_queue_run(&http->inbox);
    struct epoll_event event;
    while (sources[1].revents && epoll_wait(http->hangups, &event, 1, 0) == 1)
        cp_http_on_hangup(event.data.ptr);
    cp_http_relay_tick(http);
    MHD_run(http->daemon);
}

static void *serve(void *argument)
{
    cp_http *http = argument;
    while (!http->stopping)
        turn(http, INT64_MAX);
    int64_t limit = cp_http_now() + GRACE_MILLISECONDS;
    while (!LIST_EMPTY(&http->requests) && cp_http_now() < limit)
        turn(http, limit);

    /* libmicrohttpd aborts if it is stopped with a connection suspended. */
    atomic_store(&http->dropping, true);
    for (cp_web_request *request = LIST_FIRST(&http->requests); request; request = LIST_NEXT(request, link)) {
        request->gone = true;
        cp_http_wake(request);
    }
    MHD_run(http->daemon);
    MHD_stop_daemon(http->daemon);
    while (!LIST_EMPTY(&http->requests))
        cp_http_queue_run(&http->inbox);
    return NULL;
}

static void *convert(void *queue)
{
    while (cp_http_queue_run(queue))
        continue;
    return NULL;
}

static bool start_threads(cp_http *http, cp_fault *fault)
{
    bool ok = http->hangups >= 0 && http->inbox.bell >= 0;
    for (size_t i = 0; ok && i < CP_COUNT(http->converters); i++) {
        cp_http_queue *queue = &http->converters[i].queue;
        ok = queue->bell >= 0 && pthread_create(&http->converters[i].thread, NULL, convert, queue) == 0;
        http->converters[i].started = ok;
    }
    return (ok && pthread_create(&http->thread, NULL, serve, http) == 0) ||
           CP_FAIL(fault, CP_CODE_RESOURCE_EXHAUSTED, "cannot serve HTTP: out of threads or descriptors");
}

static void free_front(cp_http *http)
{
    for (size_t i = 0; i < CP_COUNT(http->converters); i++) {
        if (http->converters[i].started) {
            cp_http_queue_close(&http->converters[i].queue);
            pthread_join(http->converters[i].thread, NULL);
        }
        cp_http_queue_deinit(&http->converters[i].queue);
    }
    cp_http_queue_deinit(&http->inbox);
    if (http->hangups >= 0)
        close(http->hangups);
    if (http->certificate)
        gnutls_x509_crt_deinit(http->certificate);
    cp_buffer_free(&http->address);
    free(http);
}

cp_http *cp_http_open(cp_service *service, const cp_http_config *config, cp_fault *fault)
{
    cp_http *http = cp_must_alloc(1, sizeof *http);
    http->config = config;
    http->service = service;
    http->next_due = INT64_MAX;
    http->hangups = epoll_create1(EPOLL_CLOEXEC);
    cp_http_queue_init(&http->inbox);
    for (size_t i = 0; i < CP_COUNT(http->converters); i++)
        cp_http_queue_init(&http->converters[i].queue);
    cp_connect_describe_methods(http->methods);
    if (start_daemon(http, fault) && start_threads(http, fault))
        return http;
    if (http->daemon)
        MHD_stop_daemon(http->daemon);
    free_front(http);
    return NULL;
}

const char *cp_http_address(const cp_http *http)
{
    return http->address.data;
}

void cp_http_stop(cp_http *http)
{
    cp_http_queue_close(&http->inbox);
}

void cp_http_close(cp_http *http)
{
    pthread_join(http->thread, NULL);
    free_front(http);
}
